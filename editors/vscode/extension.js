// Starts `mambavm lsp`, which does all the work but highlighting.

const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async () => {
  const command = workspace.getConfiguration("mambavm").get("path");
  const documentSelector = [{ language: "casm" }, { language: "mamba" }];
  client = new LanguageClient("mambavm", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    window.showErrorMessage(`Cannot start "${command}". Install mambavm, or set mambavm.path to where it is.`);
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
