package words

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var markdownEscapes = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`,
	"|", `\|`, "~", `\~`, "$", `\$`, "#", `\#`, "://", `\://`, "www.", `www\.`)

// Markdown escapes a line, so that it is neither markup, HTML nor a link. Its indentation stays.
func Markdown(line string) string {
	text := strings.TrimLeft(line, " ")
	return strings.Repeat("&nbsp;", len(line)-len(text)) + markdownEscapes.Replace(text)
}

// blockMarker matches what would make a list, a rule or a heading at the start of a line.
var blockMarker = regexp.MustCompile(`^(\d*)([-+=]|[.)](?: |$))`)

// MarkdownParagraph is Markdown for a line that stands alone.
func MarkdownParagraph(line string) string {
	return blockMarker.ReplaceAllString(Markdown(line), `$1\$2`)
}

// ASCII spells out the characters that the fonts of PDF and TeX cannot set.
func ASCII(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r >= ' ' && r < 0x7f {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "<U+%04X>", r)
		}
	}
	return out.String()
}

// texSymbols sets characters with no package. [ and * are here because \\ would take them as its own.
var texSymbols = func() map[rune]string {
	symbols := map[rune]string{}
	for format, pairs := range map[string]string{
		`\%s`:   `{{ }} $$ && ## %% __`,
		`{%s}`:  `[[ ** –-- —---`,
		`%s`:    "‘{`} ’{'} “{``} ”{''} \u00a0~",
		`$%s$`:  `−- ′' ⁺^+ ⁻^- °^\circ`,
		`\%s{}`: `\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar …dots ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi`,
		`$\%s$`: `✓surd ✗times ×times √surd ★star ●bullet ○circ ◆diamondsuit ▶triangleright ▸triangleright ›rangle ·cdot ` +
			`→rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ≤leq ≥geq ≠neq ≈approx ±pm ∞infty ∈in ∉notin ∅emptyset ` +
			`∪cup ∩cap ⊆subseteq ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ℓell αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ` +
			`ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ` +
			`ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega`,
		// Only the typewriter font has straight quotes, and they have these numbers only in its oldest encoding.
		`{\usefont{OT1}{cmtt}{m}{n}\char%s}`: "\"34 `18 '13",
	} {
		for pair := range strings.SplitSeq(pairs, " ") {
			runes := []rune(pair)
			symbols[runes[0]] = fmt.Sprintf(format, string(runes[1:]))
		}
	}
	return symbols
}()

var texAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// texSymbol sets one character that is not plain ASCII, if TeX can.
func texSymbol(r rune) (string, bool) {
	if symbol, known := texSymbols[r]; known {
		return symbol, true
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII && texAccents[parts[1]] != "" {
		return fmt.Sprintf(`\%s{%c}`, texAccents[parts[1]], parts[0]), true
	}
	return "", false
}

// texPiece matches what is set as one: an exponent, an index, a root, a would-be ligature, or one character that needs care.
var texPiece = regexp.MustCompile(`[⁰¹²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|√[0-9]+|--+|,,+|[^a-zA-Z0-9 .,:;()=+/-]`)

// TeX escapes a line, so that it is set as it reads, in a document with no packages.
func TeX(line string) string {
	return texPiece.ReplaceAllStringFunc(line, func(piece string) string {
		switch first := []rune(piece)[0]; {
		case first == '-' || first == ',':
			return strings.Join(strings.Split(piece, ""), "{}")
		case first == '√' && piece != "√":
			return `$\sqrt{` + strings.TrimPrefix(piece, "√") + `}$`
		case first >= '₀' && first <= '₉':
			return `$_{` + norm.NFKD.String(piece) + `}$`
		case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", first):
			return `$^{` + norm.NFKD.String(piece) + `}$`
		default:
			if symbol, known := texSymbol(first); known {
				return symbol
			}
			return strings.NewReplacer("<", texSymbols['<'], ">", texSymbols['>']).Replace(ASCII(piece))
		}
	})
}

// longWord matches a stretch of a word that may be too long for a column.
var longWord = regexp.MustCompile(`[^ -]{20,}|[^ -~]{3,}`)

// TeXParagraph is TeX for text that is set in lines: its indentation stays, and a long word may break anywhere.
func TeXParagraph(line string) string {
	text := strings.TrimLeft(line, " ")
	var out strings.Builder
	out.WriteString(strings.Repeat("~", len(line)-len(text)))
	done := 0
	for _, span := range longWord.FindAllStringIndex(text, -1) {
		out.WriteString(TeX(text[done:span[0]]))
		for i, r := range []rune(text[span[0]:span[1]]) {
			if r > unicode.MaxASCII || i%8 == 7 {
				// The comment keeps the file's lines within what TeX can read.
				out.WriteString("\\allowbreak{}%\n")
			}
			out.WriteString(TeX(string(r)))
		}
		done = span[1]
	}
	return out.String() + TeX(text[done:])
}

// TeXWidth is about how many digits wide TeX sets a text.
func TeXWidth(text string) (width int) {
	for _, r := range text {
		width++
		if r > unicode.MaxASCII && !unicode.Is(unicode.No, r) {
			if _, known := texSymbol(r); !known {
				width += len("<U+0000>") + 1
			}
		}
	}
	return width
}
