//! JSON-RPC with a child process, with no knowledge of LSP's methods.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// The child is killed when this is dropped.
pub struct Wire {
    pub child: Child,
    messages: Receiver<Value>,
    last_id: i64,
}

pub fn framed(body: &[u8]) -> Vec<u8> {
    [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat()
}

impl Wire {
    pub fn spawn(mut command: Command) -> Wire {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            while read_message(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        Wire { child, messages, last_id: 0 }
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.child.stdin.as_mut().unwrap().write_all(bytes).expect("the server reads its input");
    }

    pub fn send(&mut self, message: &Value) {
        self.send_bytes(&framed(message.to_string().as_bytes()));
    }

    /// Returns the moment at which the message, already encoded, began to be sent.
    pub fn notify(&mut self, method: &str, params: Value) -> Instant {
        let message = json!({"jsonrpc": "2.0", "method": method, "params": params});
        let (bytes, start) = (framed(message.to_string().as_bytes()), Instant::now());
        self.send_bytes(&bytes);
        start
    }

    /// Returns the request's id.
    pub fn send_request(&mut self, method: &str, params: Value) -> i64 {
        self.last_id += 1;
        self.send(
            &json!({"jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params}),
        );
        self.last_id
    }

    /// `None` if nothing comes before the deadline.
    pub fn receive(&mut self, deadline: Instant) -> Option<Value> {
        match self.messages.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Err(RecvTimeoutError::Disconnected) => {
                panic!("the server ended: {:?}", self.child.wait())
            }
            received => received.ok(),
        }
    }

    /// The exit status of a child that ends by itself.
    pub fn exit_status(&mut self, timeout: Duration) -> i32 {
        let deadline = Instant::now() + timeout;
        loop {
            if let Some(status) = self.child.try_wait().unwrap() {
                return status.code().expect("no signal ended the server");
            }
            assert!(Instant::now() < deadline, "the server is still running");
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    pub fn memory(&self, field: &str) -> usize {
        memory_of(self.child.id(), field).expect("the child is running")
    }
}

/// A figure of `/proc/PID/status` in bytes: `VmRSS` for memory now, `VmHWM` for its peak.
pub fn memory_of(pid: u32, field: &str) -> Option<usize> {
    let status = std::fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let line = status.lines().find(|line| line.starts_with(field))?;
    Some(line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() << 10)
}

impl Drop for Wire {
    fn drop(&mut self) {
        // The end of its input lets a server tidy up.
        drop(self.child.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(1)).is_ok() {}
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ").expect("only messages go to stdout");
    let mut body = vec![0; length.trim().parse().unwrap()];
    output.read_exact(&mut body).ok()?;

    Some(serde_json::from_slice(&body).unwrap())
}
