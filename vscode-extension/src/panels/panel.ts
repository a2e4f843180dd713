import path from "node:path";
import * as vscode from "vscode";
import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { Server } from "../server/server";
import type { Action, FromPanel, ToPanel } from "../contract/messages";
import type { Method, Query } from "../contract/protocol";
import { messageOf } from "../contract/words";
import { page } from "./page";

export interface PanelOptions<M extends Method> {
  name: "playground" | "automaton";
  title: string;
  method: M;
  onQuery?: (uri: vscode.Uri, query: Query<M>) => void;
  onAction: (uri: vscode.Uri, action: Action) => Promise<void>;
}

/** One webview beside one spec, whose queries it passes on to the server. */
export class Panel<M extends Method> implements vscode.Disposable {
  private open: { view: vscode.WebviewPanel; uri: vscode.Uri } | undefined;
  /** The choices to send when the page has loaded, which it does anew when moved to another window. */
  private choices: Partial<Query<M>> = {};
  private pending: vscode.CancellationTokenSource | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly assets: vscode.Uri,
    private readonly server: Server,
    private readonly options: PanelOptions<M>,
  ) {
    this.listeners = vscode.Disposable.from(
      // Every edit or change of settings ends in a status, sent once the server has the new text.
      server.onStatus(({ uri, state }) => {
        if (state !== "building" && this.shows(uri)) this.post({ type: "stale" });
      }),
      server.onStateChange(() => {
        if (server.failure) this.post({ type: "stale" });
      }),
    );
  }

  show(uri: vscode.Uri, query: Partial<Query<M>>): void {
    const view = this.open?.view ?? this.create();
    if (this.open) view.reveal();
    view.title = `${this.options.title}: ${path.posix.basename(uri.path)}`;
    this.open = { view, uri };
    this.choices = query;
    this.post({ type: "show", query, fresh: true });
  }

  /** Changes some choices, if the panel is open on this spec. */
  update(uri: vscode.Uri, query: Partial<Query<M>>): void {
    if (!this.shows(uri.toString())) return;
    this.choices = { ...this.choices, ...query };
    this.post({ type: "show", query, fresh: false });
  }

  dispose(): void {
    this.listeners.dispose();
    this.open?.view.dispose();
  }

  private shows(uri: string): boolean {
    return this.open?.uri.toString() === uri;
  }

  private post(message: ToPanel<M>): void {
    void this.open?.view.webview.postMessage(message);
  }

  private create(): vscode.WebviewPanel {
    const { name, title } = this.options;
    // From one panel, the other opens in the same group, so that the spec keeps its width.
    const column = vscode.window.activeTextEditor ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    const view = vscode.window.createWebviewPanel(`lexlens.${name}`, title, column, {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [this.assets],
    });
    const { webview } = view;
    const asset = (ending: string): string =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.assets, name + ending)).toString();
    webview.html = page(
      { script: asset(".js"), style: asset(".css"), styleSource: webview.cspSource },
      name === "automaton",
    );
    webview.onDidReceiveMessage((message: FromPanel<M>) =>
      this.receive(message).catch((error: unknown) => vscode.window.showErrorMessage(messageOf(error))),
    );
    view.onDidDispose(() => {
      this.open = undefined;
      this.pending?.cancel();
    });
    return view;
  }

  private async receive(message: FromPanel<M>): Promise<void> {
    if (!this.open) return;
    if (message.type === "ready") this.post({ type: "show", query: this.choices, fresh: true });
    else if (message.type === "query") await this.answer(this.open.uri, message.id, message.query);
    else await this.options.onAction(this.open.uri, message);
  }

  private async answer(uri: vscode.Uri, id: number, query: Query<M>): Promise<void> {
    this.choices = query;
    this.options.onQuery?.(uri, query);
    this.pending?.cancel();
    const { token } = (this.pending = new vscode.CancellationTokenSource());
    try {
      this.post({ type: "result", id, result: await this.server.request(this.options.method, uri, query, token) });
    } catch (error) {
      const code = error instanceof ResponseError ? error.code : undefined;
      // An edit that overtook the request brings a status, and with it a new query.
      if (code === LSPErrorCodes.ContentModified || token.isCancellationRequested) return;
      this.post({ type: "failure", id, message: messageOf(error), invalid: code === ErrorCodes.InvalidParams });
    }
  }
}
