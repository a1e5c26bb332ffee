// Work in a worker, one job at a time. Ending the worker is the only way to stop a job.

export class Stopped extends Error {}

/**
 * @template Job, Result
 */
export class Background {
  /**
   * A page on disk can start a worker only from text.
   * @param {string} script It answers each job with `{result}`, perhaps after some `{progress}`.
   * @param {unknown} [setUp] The first message to each new worker.
   */
  constructor(script, setUp) {
    this.url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.setUp = setUp;
    /** @type {((reason: Error) => void) | undefined} */
    this.abandon = undefined;
    this.worker = this.start();
  }

  start() {
    const worker = new Worker(this.url);
    if (this.setUp !== undefined) worker.postMessage(this.setUp);
    return worker;
  }

  /**
   * Stops any job that is under way.
   * @param {Job} job
   * @param {(line: string) => void} [onProgress]
   * @returns {Promise<Result>}
   */
  do(job, onProgress) {
    this.stop();
    return new Promise((resolve, reject) => {
      this.abandon = reject;
      this.worker.onerror = (event) => this.stop(new Error(event.message));
      this.worker.onmessage = ({ data }) => {
        if ("progress" in data) return onProgress?.(data.progress);
        if ("failure" in data) return this.stop(new Error(data.failure));
        this.abandon = undefined;
        resolve(data.result);
      };
      this.worker.postMessage(job);
    });
  }

  /** @param {Error} reason */
  stop(reason = new Stopped()) {
    if (!this.abandon) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = this.start();
    this.abandon(reason);
    this.abandon = undefined;
  }
}
