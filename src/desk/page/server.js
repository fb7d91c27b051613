// The way to the desk. The token is a part of the page's own address.

/** @import { Calls } from "desk/protocol.js" */

/**
 * @template {keyof Calls} Kind
 * @param {Kind} kind
 * @param {Calls[Kind][0]} body
 * @returns {Promise<Calls[Kind][1]>}
 */
export async function ask(kind, body) {
  const response = await fetch("call", { method: "POST", body: JSON.stringify({ [kind]: body }) }).catch(() => null);
  if (!response?.ok) {
    throw new Error("The desk does not answer. Run `regrade review` again: everything that was saved is still there.");
  }
  const reply = await response.json();
  if ("error" in reply) throw new Error(reply.error);
  return reply.ok;
}
