// Turns replies into elements. Text goes in only as text, and MathML and SVG only as the XML that the engine wrote.

/** @import { Copy, Line, Reply, Result, Step } from "../protocol.js" */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} xml */
function parsed(xml) {
  return document.importNode(new DOMParser().parseFromString(xml, "application/xml").documentElement, true);
}

/** @param {string} mathml */
function inline(mathml) {
  const math = parsed(mathml);
  math.removeAttribute("display");
  return math;
}

/**
 * Cuts a sum or an equation after each of its signs, since browsers break no line within MathML.
 * @param {Element} node
 * @returns {Element[][]}
 */
function pieces(node) {
  const isSign = (/** @type {Element} */ child) => child.localName === "mo" && /^[+−=]$/.test(child.textContent ?? "");
  const children = [...node.children];
  if (node.localName !== "mrow" || !children.slice(1).some(isSign)) return [[node]];
  /** @type {Element[][]} */
  const all = [];
  for (const child of children) {
    if (isSign(child)) {
      child.setAttribute("form", "infix");
      all.at(-1)?.push(child);
    } else {
      all.push(...pieces(child));
    }
  }
  return all;
}

/**
 * A formula on lines of its own.
 * @param {string} mathml
 */
export function formula(mathml, className = "") {
  const math = inline(mathml);
  math.setAttribute("displaystyle", "true");
  const parts = pieces(math.firstElementChild ?? math).map((piece) => {
    const part = math.cloneNode();
    for (const child of piece) part.appendChild(child);
    return part;
  });
  return element("div", `formula ${className}`, ...parts);
}

/** @param {Line} line */
function sentence({ words, formulas = [] }) {
  if (words === "") return formula(formulas[0] ?? "");
  const parts = words.split("$").flatMap((text, i) => (formulas[i] ? [text, inline(formulas[i])] : [text]));
  return element("p", "sentence", ...parts);
}

/** @param {Step[]} steps */
function solution(steps) {
  const all = element("div", "solution");
  steps.forEach((step, i) => {
    const list = element("ol", "steps", element("li", "", ...step.lines.map(sentence)));
    list.start = i + 1;
    all.append(element("div", step.depth > 0 ? "aside" : "", ...(step.opening ?? []).map(sentence), list));
  });
  return all;
}

const checks = {
  verified: "✓ Checked",
  unverified: "Unverified: the check could not decide whether this answer is right",
  missed: "Not found: the integral stays unevaluated",
};

/** @type {Record<string, string>} */
const formatNames = {
  text: "Maxima",
  latex: "LaTeX",
  mathml: "MathML",
  sympy: "SymPy",
  mathematica: "Mathematica",
  python: "Python",
  c: "C",
  fortran: "Fortran",
  link: "Link",
};

/** @param {Copy[]} copies */
function copyButtons(copies) {
  const said = element("span", "quiet");
  said.role = "status";
  const byHand = element("pre", "");
  const buttons = copies.map(({ format, text, error }) => {
    const name = formatNames[format] ?? format;
    const button = element("button", "", name);
    button.ariaLabel = `Copy as ${name}`;
    button.ariaDisabled = String(error !== undefined);
    button.onclick = async () => {
      byHand.textContent = "";
      try {
        if (text !== undefined) await navigator.clipboard.writeText(text);
        said.textContent = error ?? `${name} copied.`;
      } catch {
        said.textContent = "The browser keeps the clipboard closed, so copy this:";
        byHand.textContent = text ?? "";
        getSelection()?.selectAllChildren(byHand);
      }
    };
    return button;
  });
  return element("div", "", element("div", "copies", element("span", "quiet", "Copy"), ...buttons, said), byHand);
}

/** @param {() => Promise<Reply>} fetchSteps */
function foldedSteps(fetchSteps) {
  const body = element("div", "");
  const details = element("details", "", element("summary", "", "Worked steps"), body);
  let isAsked = false;
  details.ontoggle = async () => {
    if (!details.open || isAsked) return;
    isAsked = true;
    body.textContent = "Working…";
    try {
      const { results: [result] = [], fault } = await fetchSteps();
      body.replaceChildren(result?.steps ? solution(result.steps) : (result?.error ?? fault?.message ?? "There are no steps."));
    } catch (error) {
      isAsked = false;
      body.textContent = messageOf(error);
    }
  };
  return details;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * @param {Result} result
 * @param {string} link
 * @param {() => Promise<Reply>} fetchSteps
 */
function outcome(result, link, fetchSteps) {
  /** @type {Node[]} */
  const parts = (result.printed ?? []).map((text) => element("pre", "", text));
  if (result.steps) parts.push(solution(result.steps));
  if (result.error) parts.push(element("p", "error", result.error));
  if (result.math) parts.push(formula(result.math, "answer"));
  if (result.number) parts.push(element("p", "number", `≈ ${result.number}`));
  if (result.provided) {
    const conditions = result.provided.flatMap((condition, i) => [i === 0 ? "provided " : " and ", inline(condition)]);
    parts.push(element("p", "provided sentence", ...conditions));
  }
  for (const note of result.notes ?? []) parts.push(element("p", "note", `Note: ${note}`));
  if (result.check) {
    const sources = result.sources ? ` · Source: ${result.sources.join("; ")}` : "";
    parts.push(element("p", "quiet", element("strong", result.check, checks[result.check]), sources));
  }
  if (result.copies) parts.push(copyButtons([...result.copies, { format: "link", text: link }]));
  if (result.hasSteps) parts.push(foldedSteps(fetchSteps));
  for (const { svg, caption } of result.plots ?? []) {
    parts.push(element("figure", "", parsed(svg), caption ? element("figcaption", "", caption) : ""));
  }
  return parts;
}

/**
 * The card for a question: each statement as it was read, and what came of it.
 * @param {Reply} reply
 * @param {string} facts
 * @param {string} link
 * @param {() => Promise<Reply>} fetchSteps
 */
export function card({ read = [], results = [] }, facts, link, fetchSteps) {
  const parts = results.flatMap((result, i) => [formula(read[i] ?? "", "read"), ...outcome(result, link, fetchSteps)]);
  return element("article", "", facts.trim() ? element("p", "quiet", `Assuming ${facts}`) : "", ...parts);
}

/** @param {Reply} reply */
export function entries({ entries = [], matches = 0, fault }) {
  const count = `${matches} ${matches === 1 ? "entry" : "entries"}`;
  const heading = matches > entries.length ? `The first ${entries.length} of ${count}.` : `${count}.`;
  const cards = entries.map(({ id, math, details }) =>
    element(
      "article",
      "",
      element("strong", "", id),
      formula(math),
      ...(details ?? []).map((line) => element("p", "quiet", line)),
    ),
  );
  return [element("p", "quiet", fault?.message ?? heading), ...cards];
}
