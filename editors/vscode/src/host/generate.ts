// Commands that open a new formula in an editor.
import * as vscode from "vscode";
import { command } from "./editors";
import type { Server } from "./server";

/** Asks for whole numbers on one line; the last ones may be left out, down to `required`. */
async function askNumbers(
  title: string,
  prompt: string,
  value: string,
  required: number,
  most: number,
): Promise<number[] | undefined> {
  const pattern = new RegExp(`^\\d{1,15}(\\s+\\d{1,15}){${required - 1},${most - 1}}$`);
  const validateInput = (text: string): string | undefined =>
    pattern.test(text.trim()) ? undefined : prompt;
  const answer = await vscode.window.showInputBox({ title, prompt, value, validateInput });
  return answer?.trim().split(/\s+/).map(Number);
}

export function registerGenerators(server: Server): vscode.Disposable[] {
  async function open(params: object, language = "dimacs"): Promise<vscode.TextEditor> {
    const { text } = await server.request<{ text: string }>("cnfls/generate", params);
    return vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language, content: text }),
    );
  }

  return [
    command("cnfls.newFormula", async () => {
      const editor = await open({ kind: "starter" }, "formula");
      // The examples follow the empty line. They are selected, so that a paste takes their place.
      const { document } = editor;
      const first = document.getText().split(/\r?\n/).indexOf("") + 1;
      editor.selection = new vscode.Selection(first, 0, document.lineCount - 1, 0);
    }),
    command("cnfls.newRandom", async () => {
      const prompt = "Give the literals per clause, the variables, the clauses and, if you like, a seed.";
      const numbers = await askNumbers("New random formula", prompt, "3 20 85", 3, 4);
      if (!numbers) return;
      const [k, n, m, seed] = numbers;
      await open({ kind: "random", k, n, m, seed });
    }),
    command("cnfls.newPigeonhole", async () => {
      const numbers = await askNumbers("New pigeonhole formula", "Give the number of holes.", "4", 1, 1);
      if (numbers) await open({ kind: "pigeonhole", holes: numbers[0] });
    }),
  ];
}
