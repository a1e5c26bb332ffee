// Has Graphviz draw each graph that it is sent.
import { instance } from "@viz-js/viz";

const loading = instance();

onmessage = async ({ data: dot }) => {
  try {
    const options = {
      // Graphviz knows the widths of these two fonts without having them.
      format: "svg",
      graphAttributes: { bgcolor: "transparent", nodesep: 0.2, ranksep: 0.25 },
      nodeAttributes: { fontname: "Helvetica", fontsize: 12, margin: 0.03 },
      edgeAttributes: { fontname: "Courier", fontsize: 11, arrowsize: 0.7 },
    };
    postMessage({ result: (await loading).renderString(dot, options) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
