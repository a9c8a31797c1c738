//! Outside solvers that start processes in other groups and sessions, as `mpirun` does.

use std::fs;
use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::json;
use tempfile::TempDir;

use crate::solver::editor::says;
use crate::solver::processes::{await_end, await_workers, eventually, signal};
use crate::support::lsp::Client;

const UNIT: &str = "p cnf 1 1\n1 0\n";

/// It starts a child in a session of its own and an orphan, which both ignore SIGTERM. On SIGTERM it
/// takes two seconds, and only then notes its orderly end. It ends neither of them.
const LAUNCHER: &str = r#"
cd "$0"
rank='trap "" TERM; echo $$ >> pids; exec sleep 600'
trap 'echo asked >> log; sleep 2; echo done >> log; exit' TERM
setsid sh -c "$rank" > /dev/null 2>&1 &
(setsid sh -c "$rank" > /dev/null 2>&1 &)
echo $$ >> pids
until [ -e answer ]; do sleep 0.05; done
cat answer
"#;

struct Launcher(TempDir);

impl Launcher {
    fn new() -> Launcher {
        Launcher(TempDir::new().unwrap())
    }

    fn command(&self) -> [&str; 4] {
        ["sh", "-c", LAUNCHER, self.0.path().to_str().unwrap()]
    }

    fn solve(&self) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cnfls"));
        command.args(["solve", "-", "--solver", "sh", "--"]).args(&self.command()[1..]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(UNIT.as_bytes()).unwrap();
        child
    }

    fn serve(&self, timeout: u32) -> Client {
        Client::with_settings(json!({"solve": {"timeout": timeout, "command": self.command()}}))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    fn processes(&self) -> Vec<u32> {
        eventually("the launcher and its two processes", || {
            let pids = Vec::from_iter(self.read("pids").lines().map(|pid| pid.parse().unwrap()));
            (pids.len() == 3).then_some(pids)
        })
    }

    fn await_orderly_end(&self) {
        self.processes().into_iter().for_each(await_end);
        assert_eq!(self.read("log"), "asked\ndone\n");
    }
}

#[test]
fn the_time_limit_is_reported_before_the_launcher_has_ended() {
    let launcher = Launcher::new();
    let mut client = launcher.serve(3);
    let file = client.open("a.cnf", UNIT);
    says(&mut client, &file, "the time limit of 3 s ran out");
    assert!(!launcher.read("log").contains("done"));
    launcher.await_orderly_end();
}

#[test]
fn a_command_that_is_stopped_or_killed_leaves_no_process() {
    let runs = [libc::SIGINT, libc::SIGTERM, libc::SIGKILL].map(|how| {
        let launcher = Launcher::new();
        let child = launcher.solve();
        launcher.processes();
        signal(child.id(), how);
        child.wait_with_output().unwrap();
        assert!(!launcher.read("log").contains("done"));
        launcher
    });
    runs.iter().for_each(Launcher::await_orderly_end);
}

#[test]
fn a_server_that_exits_or_is_killed_leaves_no_process() {
    let endings: [fn(&mut Client); 3] = [
        |client| client.notify("exit", json!({})),
        |client| client.wire.child.kill().unwrap(),
        |client| {
            let server = client.wire.child.id();
            [await_workers(server)[0], server].into_iter().for_each(|it| signal(it, libc::SIGTERM));
        },
    ];
    let runs = endings.map(|end| {
        let launcher = Launcher::new();
        let mut client = launcher.serve(600);
        client.open("a.cnf", UNIT);
        launcher.processes();
        end(&mut client);
        client.wire.child.wait().unwrap();
        launcher
    });
    runs.iter().for_each(Launcher::await_orderly_end);
}

#[test]
fn what_a_solver_leaves_behind_with_its_answer_is_ended() {
    let launcher = Launcher::new();
    let child = launcher.solve();
    let processes = launcher.processes();
    let (draft, answer) = (launcher.0.path().join("draft"), launcher.0.path().join("answer"));
    fs::write(&draft, "s SATISFIABLE\nv 1 0\n").unwrap();
    fs::rename(draft, answer).unwrap();
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(10));
    processes.into_iter().for_each(await_end);
}
