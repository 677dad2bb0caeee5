//! The page of `compare --html`, in a real browser: `cargo test --test browser -- --ignored`

#![cfg(unix)]

mod chromium;
#[path = "../common/mod.rs"]
mod common;

use chromium::Chromium;
use common::Sandbox;
use serde_json::{Value, json};

const PROGRAM: &str = "
def count(limit, step):
    total = 0
    while total < limit:
        total = total + step
    return total

print(count(700, 7), '</script><b>bold</b><script>injected = 1</script>')
";

impl Chromium {
    /// Moves the mouse to the first element of this kind that has this text.
    fn point_at(&mut self, selector: &str, text: &str) {
        let mut place = self.evaluate(&format!(
            "{{ const all = [...document.querySelectorAll({selector:?})];
                const it = all.find(it => it.textContent.includes({text:?}));
                it.scrollIntoView({{ block: 'center' }});
                const box = it.getBoundingClientRect();
                ({{ x: box.x + box.width / 2, y: box.y + box.height / 2 }}) }}"
        ));
        place["type"] = "mouseMoved".into();
        self.ask("Input.dispatchMouseEvent", place);
    }

    fn press(&mut self, key: &str) {
        self.ask("Input.dispatchKeyEvent", json!({ "type": "keyDown", "key": key }));
    }

    fn resize(&mut self, width: u32) {
        let screen =
            json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.ask("Emulation.setDeviceMetricsOverride", screen);
    }

    /// The mnemonics of the lit instructions, row by row.
    fn lit(&mut self) -> Value {
        self.evaluate("[...document.querySelectorAll('.lit .mnemonic')].map(it => it.innerText)")
    }

    /// Of the first cell that has this text.
    fn background(&mut self, text: &str) -> Value {
        self.evaluate(&format!(
            "getComputedStyle([...document.querySelectorAll('td')]
                .find(it => it.textContent.includes({text:?}))).backgroundColor"
        ))
    }
}

fn text_stays_text(browser: &mut Chromium) {
    let text = browser.evaluate("document.body.innerText");
    let text = text.as_str().unwrap();
    assert!(text.matches("'</script><b>bold</b><script>injected = 1</script>'").count() >= 2);
    assert_eq!(
        browser.evaluate("[typeof injected, document.scripts.length]"),
        json!(["undefined", 1])
    );
}

fn pointing_lights_counterparts(browser: &mut Chromium) {
    let shade = browser.background("add, total, step");
    assert_ne!(shade, browser.background("RETURN "));
    let addition = json!(["LOAD_FAST", "LOAD_FAST", "BINARY_ADD", "OP", "STORE_FAST"]);
    for (selector, text) in [
        ("td.stack", "BINARY_ADD"),
        ("td.stack", "LOAD_FAST step"),
        ("td.register", "add, total, step"),
        ("td.source", "total + step"),
    ] {
        browser.point_at(selector, text);
        assert_eq!(browser.lit(), addition, "pointing at {text}");
        assert_ne!(browser.background("add, total, step"), shade);
        browser.point_at("h1", "agree");
        assert_eq!(browser.lit(), json!([]));
    }
    // The loop's test was copied to its end.
    browser.point_at("td.stack", "COMPARE_OP");
    assert_eq!(browser.lit(), json!(["LOAD_FAST", "LOAD_FAST", "COMPARE_OP", "OP", "OP"]));
    browser.point_at("h1", "agree");
}

fn the_keyboard_does_too(browser: &mut Chromium) {
    browser.evaluate("document.querySelector('.function summary').focus({ preventScroll: true })");
    for (key, class) in [("Tab", "source"), ("ArrowDown", "stack"), ("ArrowRight", "register")] {
        browser.press(key);
        let has_focus = format!("document.activeElement.matches('.{class}.lit')");
        assert_eq!(browser.evaluate(&has_focus), true, "after {key}");
        assert_eq!(browser.lit().as_array().unwrap()[0], "LOAD_CONST");
    }
}

fn it_suits_its_window(browser: &mut Chromium) {
    for width in [360, 700, 1920] {
        browser.resize(width);
        let fits = "document.documentElement.scrollWidth <= document.documentElement.clientWidth";
        assert_eq!(browser.evaluate(fits), true, "at {width} pixels");
    }
    let [light, dark] = ["light", "dark"].map(|scheme| {
        let features = json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
        browser.ask("Emulation.setEmulatedMedia", features);
        browser.evaluate("getComputedStyle(document.body).backgroundColor")
    });
    assert_ne!(light, dark);
}

#[test]
#[ignore = "needs chromium"]
fn the_page_works_without_errors_or_a_network() {
    let sandbox = Sandbox::with(&[("main.py", PROGRAM)]);
    assert_eq!(sandbox.run("compare main.py --html page.html").status, Some(0));
    let mut browser = Chromium::open(&sandbox.path("page.html"));
    browser.resize(1280);
    text_stays_text(&mut browser);
    pointing_lights_counterparts(&mut browser);
    the_keyboard_does_too(&mut browser);
    it_suits_its_window(&mut browser);

    for complaint in ["Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"] {
        assert_eq!(browser.heard(complaint), [] as [&Value; 0]);
    }
    let requests = browser.heard("Network.requestWillBeSent");
    let addresses = requests.iter().map(|it| it["request"]["url"].as_str().unwrap());
    assert_eq!(addresses.filter(|address| !address.starts_with("data:")).count(), 1);
}
