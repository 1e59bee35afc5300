//! A headless Chromium, driven through its DevTools protocol on a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use super::wait_until;
use crate::support::Scratch;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --remote-debugging-pipe";

pub(super) struct Tab {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    calls: u64,
}

impl Tab {
    pub(super) fn open(scratch: &Scratch, url: &str) -> Self {
        let mut command = Command::new("sh");
        command.args(["-c", r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"]);
        command.args(FLAGS.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped());
        command.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
        // Chromium's sandbox refuses to start as root.
        command.args(rustix::process::geteuid().is_root().then_some("--no-sandbox"));
        let mut process = command.spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut tab = Self { process, replies, session: None, calls: 0 };
        let target = tab.call("Target.createTarget", json!({"url": url}))["targetId"].take();
        let attach = json!({"targetId": target, "flatten": true});
        tab.session = Some(tab.call("Target.attachToTarget", attach)["sessionId"].take());
        tab
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut message = json!({"id": self.calls, "method": method, "params": params});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{message}\0").as_bytes()).unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "Chromium has stopped");
            let mut reply: Value = serde_json::from_slice(&bytes).unwrap();
            if reply["id"] == self.calls {
                return reply["result"].take();
            }
        }
    }

    pub(super) fn value(&mut self, script: &str) -> Value {
        let params = json!({"expression": script, "returnByValue": true});
        self.call("Runtime.evaluate", params)["result"]["value"].take()
    }

    /// Waits until the page is at rest and shows these words in this element.
    #[track_caller]
    pub(super) fn shows(&mut self, selector: &str, words: &str) -> &mut Self {
        let script = format!(
            "document.body.ariaBusy != 'true' && [...document.querySelectorAll({selector:?})]\
             .some(it => it.checkVisibility() && it.textContent.includes({words:?}))"
        );
        wait_until(&format!("{selector} shows {words}"), || self.value(&script) == true);
        self
    }

    /// Presses a key, which may have `Ctrl+` or `Shift+` before its name.
    pub(super) fn press(&mut self, keys: &str) -> &mut Self {
        let (modifier, key) = keys.split_once('+').unwrap_or(("", keys));
        let modifiers = u8::from(modifier == "Ctrl") * 2 + u8::from(modifier == "Shift") * 8;
        let text = if keys == "Enter" { "\r" } else { "" };
        let event = json!({"type": "keyDown", "key": key, "modifiers": modifiers, "text": text});
        self.call("Input.dispatchKeyEvent", event);
        self
    }

    pub(super) fn types(&mut self, text: &str) -> &mut Self {
        self.call("Input.insertText", json!({"text": text}));
        self
    }
}

impl Drop for Tab {
    /// Chromium ends, with all its processes, when its pipe closes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        self.process.wait().ok();
    }
}
