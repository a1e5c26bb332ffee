// Its first message is the module. Each later one is a command, or with none asks for the catalogue.
import { load } from "../engine/calls.js";

/** @param {string} progress */
const onProgress = (progress) => postMessage({ progress });

onmessage = ({ data: base64 }) => {
  const loading = load(base64);
  onmessage = async ({ data: { command, request } }) => {
    try {
      const { execute, catalogue } = await loading;
      postMessage({ result: command ? execute(command, { ...request, onProgress }) : catalogue });
    } catch (error) {
      postMessage({ failure: String(error) });
    }
  };
};
