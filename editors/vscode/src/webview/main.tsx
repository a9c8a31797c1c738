import "@vscode/codicons/dist/codicon.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/lists.css";
import "./styles/drawings.css";
import { render } from "preact";
import { Workbench } from "./workbench";

render(<Workbench />, document.body);
