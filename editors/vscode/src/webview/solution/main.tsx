import "@vscode/codicons/dist/codicon.css";
import "../styles/base.css";
import "../styles/layout.css";
import "../styles/lists.css";
import "../styles/boards.css";
import "../styles/solution.css";
import { render } from "preact";
import { Solution } from "./solution";

render(<Solution />, document.body);
