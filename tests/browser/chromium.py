"""Drives headless Chromium with the DevTools protocol, through a pipe."""

import json
import os
import shutil
import subprocess
import tempfile

FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]


def find():
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


class Chromium:
    """One tab. `events` holds all that it has reported since it last opened a page."""

    def __init__(self, width=1366, height=900, pixel_ratio=1):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        command = [find(), *FLAGS, f"--user-data-dir={self.profile.name}", "about:blank"]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.unread = b""
        self.last_id = 0
        self.events = []
        self.session = {}
        tab = self.send("Target.createTarget", url="about:blank")
        self.session = self.send("Target.attachToTarget", flatten=True, **tab)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.send(f"{domain}.enable")
        self.resize(width, height, pixel_ratio)

    def resize(self, width=1366, height=900, pixel_ratio=1):
        size = dict(width=width, height=height, deviceScaleFactor=pixel_ratio, mobile=False)
        self.send("Emulation.setDeviceMetricsOverride", **size)

    def close(self):
        self.process.communicate()  # Chromium ends when its pipe is closed.
        self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1(1 << 20)
            if not more:
                raise RuntimeError("Chromium ended unexpectedly")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def send(self, method, **params):
        self.last_id += 1
        command = dict(id=self.last_id, method=method, params=params, **self.session)
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.last_id:
            pass
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event["method"] == method]

    def value(self, script):
        answer = self.send(
            "Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True
        )
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{script}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def wait_for(self, condition):
        """Returns once the condition holds and the page has been painted."""
        self.value(
            f"""(async () => {{
              const deadline = performance.now() + 60000;
              while (!({condition})) {{
                if (performance.now() > deadline) throw new Error('timed out');
                await new Promise(requestAnimationFrame);
              }}
              await new Promise(requestAnimationFrame);
              await new Promise(requestAnimationFrame);
            }})()"""
        )

    def open(self, path):
        self.events.clear()
        self.send("Page.navigate", url=path.resolve(strict=True).as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()
        self.wait_for("document.querySelector('main')")

    def texts(self, selector):
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => e.textContent)"
        )

    def box(self, selector, index=0):
        """Scrolls an element into view, and gives its x, y, width and height in the window."""
        return self.value(
            f"""{{
              const element = document.querySelectorAll({json.dumps(selector)})[{index}];
              element.scrollIntoView({{block: 'nearest'}});
              element.getBoundingClientRect().toJSON();
            }}"""
        )

    def in_sight(self, selector):
        """Whether the top and the bottom of an element can be seen, without any scrolling."""
        return self.value(
            f"""{{
              const element = document.querySelector({json.dumps(selector)});
              const {{x, top, bottom, width}} = element.getBoundingClientRect();
              [top + 2, bottom - 2].every(
                y => element.contains(document.elementFromPoint(x + width / 2, y)));
            }}"""
        )

    def point(self, selector, index=0, across=0.5, down=0.5):
        box = self.box(selector, index)
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def mouse(self, kind, point, **more):
        self.send("Input.dispatchMouseEvent", type=kind, x=point[0], y=point[1], **more)
        self.wait_for("true")

    def drag(self, start, end):
        self.mouse("mousePressed", start, button="left", clickCount=1)
        if end != start:
            self.mouse("mouseMoved", end, button="left")
        self.mouse("mouseReleased", end, button="left", clickCount=1)

    def click_at(self, point):
        self.drag(point, point)

    def click(self, selector, index=0):
        self.click_at(self.point(selector, index))

    def press(self, key, shift=False):
        for kind in ("keyDown", "keyUp"):
            self.send("Input.dispatchKeyEvent", type=kind, key=key, modifiers=8 * shift)
        self.wait_for("true")

    def type(self, selector, text):
        """Replaces what a field holds, as the keyboard would."""
        self.click(selector)
        self.value("document.activeElement.select()")
        for key in text:
            self.send("Input.dispatchKeyEvent", type="keyDown", key=key, text=key)
        self.wait_for("true")

    def enter(self, selector, value, index=0):
        """Sets a field or a drop-down list."""
        self.value(
            f"""{{
              const field = document.querySelectorAll({json.dumps(selector)})[{index}];
              field.value = {json.dumps(str(value))};
              field.dispatchEvent(new Event('change'));
            }}"""
        )
        self.wait_for("true")
