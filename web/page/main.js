/** @import { Fault, Field, Question, Request } from "../protocol.js" */

import { download, Engine } from "./engine.js";
import { card, element, entries, formula, messageOf } from "./view.js";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @type {Field[]} */
const fields = ["q", "variable", "from", "to", "facts"];
const input = (/** @type {Field} */ field) => byId(field, HTMLInputElement);
const form = byId("question", HTMLFormElement);
const askButton = byId("ask", HTMLButtonElement);
const stopButton = byId("stop", HTMLButtonElement);
const preview = byId("preview", HTMLElement);
const doing = byId("doing", HTMLElement);
const progress = byId("progress", HTMLProgressElement);

/** @param {(field: Field) => string} text */
function questionOf(text) {
  return { q: text("q"), variable: text("variable"), from: text("from"), to: text("to"), facts: text("facts") };
}

const typed = () => questionOf((field) => input(field).value);

// The engine, and the signs that it is busy.

const module = download((share) => {
  progress.value = share;
});
const engine = new Engine(module);
let isLoaded = false;
let working = 0;

module.then(
  () => {
    isLoaded = true;
    showWork();
  },
  (error) => {
    doing.replaceChildren(element("span", "error", `The engine could not be loaded: ${messageOf(error)}`));
    progress.hidden = true;
  },
);

function showWork() {
  if (!isLoaded) return;
  if (working === 0 && document.activeElement === stopButton) input("q").focus();
  stopButton.hidden = progress.hidden = working === 0;
  progress.removeAttribute("value");
  doing.textContent = working > 0 ? "Working…" : "";
}

/** @param {Request} request */
async function work(request) {
  working++;
  const sign = setTimeout(showWork, 150); // most answers come sooner
  try {
    return await engine.send(request);
  } finally {
    working--;
    clearTimeout(sign);
    showWork();
  }
}

/** @param {Fault} [fault] */
function showFault(fault) {
  for (const field of fields) input(field).ariaInvalid = String(field === fault?.field);
  byId("fault", HTMLElement).replaceChildren(
    fault ? element("p", "", fault.message) : "",
    fault?.caret ? element("pre", "", fault.caret) : "",
  );
}

// The address holds the question, and the earlier ones that it may rest on. What follows # is never sent to a server.

/** @type {{ question: Question, defines: boolean }[]} */
const earlier = [];

/** @param {Question} question */
function encoded(question) {
  return new URLSearchParams(fields.filter((field) => question[field]).map((field) => [field, question[field]]));
}

/** @param {string} text */
function decoded(text) {
  const parts = new URLSearchParams(text);
  return questionOf((field) => parts.get(field) ?? "");
}

/** @param {Question} question */
function addressOf(question) {
  const definitions = earlier.filter(({ defines }) => defines);
  const label = /%(?!\w)|%[io]\d|%th/; // which stands for an earlier result
  const needsAll = [{ question }, ...definitions].some((asked) => label.test(Object.values(asked.question).join(" ")));
  const parts = encoded(question);
  for (const given of needsAll ? earlier : definitions) parts.append("given", encoded(given.question).toString());
  return new URL(`#${parts}`, location.href).href;
}

/** @param {string} hash */
async function follow(hash) {
  const question = decoded(hash.slice(1));
  if (!question.q) return;
  for (const field of fields) input(field).value = question[field];
  for (const given of new URLSearchParams(hash.slice(1)).getAll("given")) {
    if (!(await ask(decoded(given)))) return;
  }
  await ask(question);
}

// Questions.

let lastId = 0;
let edits = 0;

/**
 * @param {Question} question
 * @returns {Promise<boolean>} whether it was answered
 */
async function ask(question) {
  const id = ++lastId;
  edits++;
  showFault();
  try {
    const reply = await work({ kind: "ask", id, question });
    showFault(reply.fault);
    if (reply.fault) {
      input(reply.fault.field).focus();
      return false;
    }
    const link = addressOf(question);
    history.replaceState(null, "", link);
    earlier.push({ question, defines: reply.defines ?? false });
    preview.replaceChildren();
    askButton.textContent = reply.isIntegrand ? "Integrate" : "Run";
    const shown = card(reply, question.facts, link, () => work({ kind: "steps", id }));
    byId("results", HTMLElement).prepend(shown);
    shown.querySelector(".answer")?.scrollIntoView({ block: "nearest" });
    const error = reply.results?.at(-1)?.error;
    if (error) showFault({ field: "q", message: error });
    return true;
  } catch (error) {
    showFault({ field: "q", message: messageOf(error) });
    return false;
  }
}

/** Shows how the fields are read. A fault waits for a pause, since half a formula always has one. */
async function showReading() {
  const edit = ++edits;
  const isCurrentAfter = async (/** @type {number} */ delay) => {
    await new Promise((resolve) => setTimeout(resolve, delay));
    return edit === edits;
  };
  showFault();
  if (!(await isCurrentAfter(80))) return;
  const isEmpty = !typed().q.trim();
  const reply = isEmpty ? undefined : await engine.send({ kind: "preview", question: typed() }).catch(() => undefined);
  if (edit !== edits) return;
  preview.replaceChildren(...(reply?.read ?? []).map((math) => formula(math)));
  if (!reply?.fault) {
    askButton.textContent = isEmpty || reply?.isIntegrand ? "Integrate" : "Run";
  } else if (await isCurrentAfter(900)) {
    showFault(reply.fault);
  }
}

form.oninput = showReading;
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void ask(typed());
});
stopButton.onclick = () => engine.stop();
document.onkeydown = ({ key }) => {
  if (key === "Escape" && !stopButton.hidden) engine.stop();
};
window.onhashchange = () => follow(location.hash);

byId("search", HTMLFormElement).addEventListener("submit", async (event) => {
  event.preventDefault();
  const request = work({ kind: "search", words: byId("words", HTMLInputElement).value });
  byId("entries", HTMLElement).replaceChildren(...(await request.then(entries, (error) => [messageOf(error)])));
});

if (location.hash) {
  void follow(location.hash);
} else {
  input("q").focus();
}
