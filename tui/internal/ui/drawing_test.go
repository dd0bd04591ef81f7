package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// unstyled is enough for text in the plain ink.
var unstyled = new(Theme)

func TestAScrollerKeepsItsCursorInSightAndCountsTheRest(t *testing.T) {
	content := Sheet{Head: []string{"head"}, Foot: []string{"foot"}, Count: 9, Row: func(i int) []string { return []string{fmt.Sprint(i)} }}
	var s Scroller
	for _, c := range []struct {
		anchor int
		want   string
	}{
		{0, "head 0 1 2 3 foot ↓5 "}, {3, "head 1 2 3 4 foot ↑1 ↓4 "}, {20, "head 5 6 7 8 foot ↑5 "}, {5, "head 4 5 6 7 foot ↑4 ↓1 "},
	} {
		content.Anchor = c.anchor
		lines, more := s.Lines(unstyled, content, Rect{W: 10, H: 6}, false)
		if got := strings.Join(append(lines, more), " "); got != c.want || s.RowAt[0] != -1 || fmt.Sprint(s.RowAt[1]) != lines[1] {
			t.Errorf("at %d it shows %q with rows %v, want %q", c.anchor, got, s.RowAt, c.want)
		}
	}
}

func TestEveryLayoutCoversEachCellOnceAndHasEveryTab(t *testing.T) {
	tabs := []RegionName{TopLeft, BottomLeft, TopRight, MiddleNarrow, MiddleWide, BottomRight, TopRight}
	for width := 40; width < 130; width += 7 {
		for _, zoomed := range []bool{false, true} {
			body := Rect{Y: 2, W: width, H: width / 4}
			l := ArrangeCompactly(body, zoomed, tabs)
			if width > 100 && !zoomed {
				needs := Needs{TopRows: width % 20, MiddleRows: width % 30, NarrowWidth: 25, Height: body.H + width%9}
				l = Arrange(body, needs, tabs, func(home RegionName) RegionName { return home })
			}
			placed := 0
			for _, r := range l.Regions {
				placed += len(r.Tabs)
			}
			if placed != len(tabs) || zoomed && len(l.Regions) != 1 {
				t.Errorf("%v has %d tabs in %d regions", body, placed, len(l.Regions))
			}
			for cell := range body.W * body.H {
				x, y := cell%body.W, body.Y+cell/body.W
				over := len(slices.DeleteFunc(slices.Clone(l.Regions), func(r Region[RegionName]) bool { return !r.Holds(x, y) }))
				if (y == l.TabBar) != (over == 0) || over > 1 {
					t.Fatalf("in %v, %d regions hold %d,%d", body, over, x, y)
				}
			}
		}
	}
}

func TestTextKeepsToItsWidth(t *testing.T) {
	for _, c := range [][2]string{
		{Fit("abc", 5), "abc  "}, {Fit("abcde", 5), "abcde"}, {Fit("abcdef", 5), "abcd…"}, {Fit("長長長", 4), "長… "},
		{AlignRight("ab", 4), "  ab"},
		{strings.Join(Flow([]string{"aa", "bb", "cc", "toolong", "d"}, 6, 2), "/"), "aa  bb/cc  d"},
		{strings.Join(unstyled.Hang("> ", Plain, "one two three", 9), "/"), "> one two/  three"},
		{ToASCII("★1 → 長"), "*1 > ??"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestAPenPointsTheWayItsLineGoes(t *testing.T) {
	pen := Pen{Glyphs: []rune("RLUD/\\")}
	for direction, want := range map[[2]float64]rune{
		{9, 0}: 'R', {-9, 0}: 'L', {0, -9}: 'U', {0, 9}: 'D', {4, -2}: '/', {-4, 2}: '/', {4, 2}: '\\',
	} {
		if got := pen.Glyph(direction[0], direction[1]); got != want {
			t.Errorf("towards %v it draws %c, want %c", direction, got, want)
		}
	}
}
