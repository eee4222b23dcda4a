package web_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"
)

var screenshots = flag.String("screenshots", "", "a folder in which to keep a picture of each page")

// tab is a page in Chromium, which reaches the rig's server as publicURL and nothing else.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func (r *rig) chromium(t *testing.T, flags ...chromedp.ExecAllocatorOption) *tab {
	program, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not installed")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.NoSandbox,
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("hide-scrollbars", true), chromedp.Flag("accept-lang", "en"),
		chromedp.Flag("host-resolver-rules", fmt.Sprintf("MAP linden.test %s, MAP * ~NOTFOUND", r.server.Listener.Addr())))
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(options, flags...)...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return &tab{t, ctx}
}

func run[T any](b *tab, action chromedp.Action[T]) T {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

func (b *tab) asPhone() {
	run(b, chromedp.EmulateViewport(360, 740, chromedp.EmulateMobile, chromedp.EmulateScale(2)))
}

func (b *tab) resize(width, height int64) { run(b, chromedp.EmulateViewport(width, height)) }

func (b *tab) open(path string) { b.t.Helper(); run(b, chromedp.Navigate(publicURL+path)) }

func (b *tab) click(selector string) { b.t.Helper(); run(b, chromedp.Click(chromedp.CSS(selector))) }

func (b *tab) fill(selector, keys string) {
	b.t.Helper()
	run(b, chromedp.SendKeys(chromedp.CSS(selector), keys))
}

// until waits for an expression to be true, across navigations.
func (b *tab) until(expression string) {
	b.t.Helper()
	for giveUp := time.Now().Add(30 * time.Second); ; time.Sleep(50 * time.Millisecond) {
		if holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("!!("+expression+")")); holds {
			return
		}
		if time.Now().After(giveUp) {
			b.t.Fatalf("never %s:\n%s", expression, run(b, chromedp.Evaluate[string]("document.body.innerText")))
		}
	}
}

func (b *tab) shows(words string) {
	b.t.Helper()
	b.until(fmt.Sprintf(`document.readyState == "complete" && document.body.innerText.replace(/\s+/g, " ").includes(%q)`, words))
}

// look checks that the page has its style and fits the width.
func (b *tab) look(name string) {
	b.t.Helper()
	b.until(`getComputedStyle(document.body).marginTop == "0px"`)
	if beyond := run(b, chromedp.Evaluate[int]("document.documentElement.scrollWidth - Math.ceil(visualViewport.width * visualViewport.scale)")); beyond > 0 {
		b.t.Errorf("%s is %d px too wide", name, beyond)
	}
	if *screenshots != "" {
		b.until("document.getAnimations().length == 0")
		if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), b.picture(), 0o600); err != nil {
			b.t.Error(err)
		}
	}
}

func (b *tab) picture() []byte { return run(b, chromedp.FullScreenshot(100)) }

// apart checks that no two of the elements overlap.
func (b *tab) apart(selectors ...string) {
	b.t.Helper()
	if clash := run(b, chromedp.Evaluate[string](fmt.Sprintf(`(() => {
		const all = [...document.querySelectorAll(%q)];
		for (const p of all) for (const q of all) {
			const a = p.getBoundingClientRect(), b = q.getBoundingClientRect();
			if (p != q && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom) return p.innerText + " covers " + q.innerText;
		}
		return "";
	})()`, strings.Join(selectors, ",")))); clash != "" {
		b.t.Error(clash)
	}
}

// scan reads a picture's QR code with a decoder that shares nothing with the encoder.
func scan(t *testing.T, file []byte) string {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	bitmap, _ := gozxing.NewBinaryBitmapFromImage(picture)
	result, err := qrcode.NewQRCodeReader().Decode(bitmap, map[gozxing.DecodeHintType]any{gozxing.DecodeHintType_TRY_HARDER: true})
	if err != nil {
		t.Fatal("no QR code:", err)
	}
	return result.GetText()
}
