//! Headless Chromium, driven by its DevTools protocol through a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// Only a hang takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// The protocol is on descriptors 3 and 4, which a shell can set up.
const LAUNCH: &str = "exec chromium --headless --remote-debugging-pipe --disable-gpu \
    --disable-quic --no-first-run --disable-background-networking --disable-component-update \
    --disable-sync \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1";

/// A browser with one tab.
pub struct Chromium {
    process: Child,
    messages: Receiver<Value>,
    /// The tab's, once there is one.
    session: Option<Value>,
    /// All that the browser has said without being asked.
    events: Vec<Value>,
    _profile: tempfile::TempDir,
}

impl Chromium {
    pub fn open(page: &Path) -> Self {
        let mut browser = Self::launch();
        let tab = browser.ask("Target.createTarget", json!({ "url": "about:blank" }));
        let tab = json!({ "targetId": tab["targetId"], "flatten": true });
        browser.session = Some(browser.ask("Target.attachToTarget", tab)["sessionId"].take());
        for domain in ["Log", "Network", "Page", "Runtime"] {
            browser.ask(&format!("{domain}.enable"), json!({}));
        }
        browser.ask("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        browser.events.clear();
        browser.ask("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        while browser.heard("Page.loadEventFired").is_empty() {
            browser.events.push(browser.next_message());
        }
        browser
    }

    fn launch() -> Self {
        let profile = tempfile::tempdir().unwrap();
        // Chromium cannot use its sandbox as root.
        let is_root = profile.path().metadata().unwrap().uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh", &format!("--user-data-dir={}", profile.path().display())])
            .args(is_root.then_some("--no-sandbox"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let texts = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        let mut parsed = texts.map(|text| serde_json::from_slice(&text).unwrap());
        thread::spawn(move || parsed.try_for_each(|message| sender.send(message)));
        Self { process, messages, session: None, events: Vec::new(), _profile: profile }
    }

    fn next_message(&self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("`chromium` should be on PATH, and answer")
    }

    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let mut request = json!({ "id": 1, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        // If this fails, so does the wait for the answer, which says why.
        self.process.stdin.as_ref().unwrap().write_all(format!("{request}\0").as_bytes()).ok();
        loop {
            let mut message = self.next_message();
            if message["id"] == 1 {
                assert!(message["error"].is_null(), "{request} gave {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    pub fn evaluate(&mut self, script: &str) -> Value {
        let request = json!({ "expression": script, "returnByValue": true });
        let mut answer = self.ask("Runtime.evaluate", request);
        assert!(answer["exceptionDetails"].is_null(), "{script} gave {answer}");
        answer["result"]["value"].take()
    }

    /// The parameters of each event of this kind so far.
    pub fn heard(&self, method: &str) -> Vec<&Value> {
        self.events.iter().filter(|it| it["method"] == method).map(|it| &it["params"]).collect()
    }
}

impl Drop for Chromium {
    /// Waiting closes its pipe, and then it leaves.
    fn drop(&mut self) {
        self.process.wait().ok();
    }
}
