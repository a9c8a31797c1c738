// Makes each "line N" of an explanation a link to that line of its source.
import * as vscode from "vscode";
import type { ExplanationLinks } from "../protocol";
import { baseName, command, toRange } from "./editors";
import { moveTo, showElsewhere } from "./reveal";
import type { Server } from "./server";

const GO_TO_LINE = "cnfls.goToSourceLine";

export function registerExplanationLinks(server: Server): vscode.Disposable[] {
  async function provideDocumentLinks({ uri }: vscode.TextDocument): Promise<vscode.DocumentLink[]> {
    // The user asked for nothing, so a stopped server or a closed source only means no links.
    const found = await server
      .request<ExplanationLinks | null>("cnfls/explanationLinks", { uri: uri.toString() })
      .catch(() => null);
    if (!found) return [];
    const source = vscode.Uri.parse(found.source);
    return found.links.map(({ range, line }) => ({
      range: toRange(range),
      // A link to the file itself would open a second copy of it over the explanation.
      target: vscode.Uri.from({
        scheme: "command",
        path: GO_TO_LINE,
        query: encodeURIComponent(JSON.stringify([found.source, line])),
      }),
      tooltip: `Show line ${line + 1} of ${baseName(source)}`,
    }));
  }

  return [
    vscode.languages.registerDocumentLinkProvider(
      { scheme: "file", pattern: "**/*.txt" },
      { provideDocumentLinks },
    ),
    command(GO_TO_LINE, async (source: string, line: number) =>
      moveTo(await showElsewhere(vscode.Uri.parse(source), false), line),
    ),
  ];
}
