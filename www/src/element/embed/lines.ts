/** The text in an element, with the line ends that its markup stands for. */

const BLOCKS = new Set(["div", "p", "pre", "section", "tr"]);
/** What a site adds to its blocks of code. */
const TRIMMINGS = "button, nav, a:empty, .linenos";

/** `check` sees each element that is not a trimming. */
export function linesOf(root: Element, check?: (element: Element) => void): string {
  let [text, isLineOpen] = ["", false];
  const append = (more: string): void => {
    const lastLine = more.slice(more.lastIndexOf("\n") + 1);
    isLineOpen = /[^ \t]/.test(lastLine) || (isLineOpen && lastLine === more);
    text += more;
  };
  const visit = (node: Node): void => {
    if (node instanceof Text) append(node.data);
    if (!(node instanceof Element) || node.matches(TRIMMINGS)) return;
    check?.(node);
    const isBlock = BLOCKS.has(node.localName);
    if (node.localName === "br" || (isBlock && isLineOpen)) append("\n");
    node.childNodes.forEach(visit);
    if (isBlock && isLineOpen) append("\n");
  };
  root.childNodes.forEach(visit);
  return text;
}
