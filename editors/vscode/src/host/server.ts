// Starts and stops the language client: one server, started again when its path changes.
import * as vscode from "vscode";
import {
  DidChangeTextDocumentNotification,
  type DidChangeTextDocumentParams,
  LanguageClient,
  MessageType,
  type Middleware,
  RevealOutputChannelOn,
  type ShowMessageParams,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import type { Batch, Status } from "../protocol";
import { command, isFormula, LANGUAGES, messageOf, withoutLinks } from "./editors";
import { LightBulb, pickAction } from "./light-bulb";
import { locateServer } from "./locate";
import { openUntitled, showDocument } from "./results";

const announceExtensions: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { cnfls: true, cnflsSolution: true };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** Closing a file unsaved reverts it, and the client lets the close overtake that last change. */
const dropChangesAfterClose: Middleware = {
  async sendNotification(type, next, params) {
    if (type === DidChangeTextDocumentNotification.type) {
      const { uri } = (params as DidChangeTextDocumentParams).textDocument;
      if (!vscode.workspace.textDocuments.some((document) => document.uri.toString() === uri)) return;
    }
    return next(type, params);
  },
};

/** The lens, the status bar and the ends of the lines say these already, and need no mark in the text. */
const dropGoodNews: Middleware = {
  handleDiagnostics(uri, diagnostics, next) {
    const isNews = ({ code }: vscode.Diagnostic): boolean =>
      code === "sat" || code === "valid" || code === "entailed";
    next(
      uri,
      diagnostics.filter((diagnostic) => !isNews(diagnostic)),
    );
  },
};

export class Server {
  private readonly status = new vscode.EventEmitter<Status>();
  private readonly batch = new vscode.EventEmitter<Batch>();
  private readonly solutionChanged = new vscode.EventEmitter<{ uri: string }>();
  private readonly stopped = new vscode.EventEmitter<void>();
  private readonly log = vscode.window.createOutputChannel("cnfls", { log: true });
  private readonly lightBulb = new LightBulb();
  /** Starts and stops queue up behind this. It holds the reason when there is no client. */
  private client?: Promise<LanguageClient | Error>;

  readonly onStatus = this.status.event;
  readonly onBatch = this.batch.event;
  readonly onSolutionChanged = this.solutionChanged.event;
  /** Verdicts and traces have ended with the server's process. */
  readonly onStopped = this.stopped.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.lightBulb,
      command("cnfls.restart", () => void this.restart()),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (this.client && change.affectsConfiguration("cnfls.server.path")) void this.restart();
      }),
    );
  }

  /** Any plain text activates the extension, since it may become DIMACS, but needs no server. */
  startWithFirstFormula(): vscode.Disposable {
    const startFor = (document: vscode.TextDocument): void => {
      if (!this.client && isFormula(document)) void this.restart();
    };
    vscode.workspace.textDocuments.forEach(startFor);
    return vscode.workspace.onDidOpenTextDocument(startFor);
  }

  async request<Result>(method: string, params: object): Promise<Result> {
    const client = await (this.client ?? this.restart());
    if (client instanceof Error) throw client;
    if (client.state === State.Stopped)
      throw new Error("The cnfls server has stopped. Run “cnfls: Restart Server”.");
    return client.sendRequest<Result>(method, params);
  }

  /** A server that is not running has nothing to be told. */
  async notify(method: string, params: object): Promise<void> {
    const client = await this.client;
    if (!client || client instanceof Error || client.state !== State.Running) return;
    await client.sendNotification(method, params).catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  restart(): Promise<LanguageClient | Error> {
    this.client = this.stop()
      .then(() => this.start())
      .catch((error: unknown) => {
        void reportFailure(messageOf(error));
        return new Error(messageOf(error));
      });
    return this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    if (!client || client instanceof Error) return;
    await client.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  private async start(): Promise<LanguageClient> {
    const { program, warning } = await locateServer(this.context);
    if (warning) void vscode.window.showWarningMessage(withoutLinks(warning));
    const client = new LanguageClient(
      "cnfls",
      { command: program, args: ["--stdio"] },
      {
        documentSelector: LANGUAGES.flatMap((language) =>
          ["file", "untitled"].map((scheme) => ({ language, scheme })),
        ),
        initializationOptions: () => ({ cnfls: vscode.workspace.getConfiguration().get("cnfls") }),
        synchronize: { configurationSection: "cnfls" },
        middleware: {
          ...dropChangesAfterClose,
          ...dropGoodNews,
          ...this.lightBulb.middleware,
          window: { showDocument },
        },
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
      },
    );
    client.registerFeature(announceExtensions);
    client.onRequest("cnfls/openUntitled", openUntitled);
    client.onRequest("window/showMessageRequest", pickAction);
    client.onNotification("window/showMessage", showMessage);
    client.onNotification("cnfls/status", (status: Status) => this.status.fire(status));
    client.onNotification("cnfls/trace/events", (batch: Batch) => this.batch.fire(batch));
    client.onNotification("cnfls/solution/changed", (change: { uri: string }) =>
      this.solutionChanged.fire(change),
    );
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) this.stopped.fire();
    });
    await client.start().catch((error: unknown) => {
      throw new Error(
        `The cnfls server did not start (${messageOf(error)}). Its log is in the output channel cnfls.`,
      );
    });
    return client;
  }
}

/** A notification shows only its first line unless it has a button, which would cut an answer short. */
function showMessage({ type, message }: ShowMessageParams): void {
  const FIRST_LINE = 50;
  const text = withoutLinks(message);
  if (type === MessageType.Error) void vscode.window.showErrorMessage(text);
  else void vscode.window.showInformationMessage(text, ...(text.length > FIRST_LINE ? ["OK"] : []));
}

async function reportFailure(message: string): Promise<void> {
  if (await vscode.window.showErrorMessage(withoutLinks(message), "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "cnfls.server.path");
  }
}
