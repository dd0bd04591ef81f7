package positions

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"sinrdbg/internal/words"
)

// element is an XML element as it closes. Its children are gone by then.
type element struct {
	xml.StartElement
	line int
	text []byte
}

func (e *element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e *element) content() string { return strings.TrimSpace(string(e.text)) }

// walkXML calls closed for each element as it ends, with the path of elements down to it.
func walkXML(text []byte, closed func(path []*element) error) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	// Text has decoded the file already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var path []*element
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if errors.Is(err, io.EOF) {
			return nil
		} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return atLine(syntax.Line, errors.New("the XML is broken: "+syntax.Msg))
		} else if err != nil {
			return atLine(line, err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			path = append(path, &element{StartElement: t.Copy(), line: line})
			if len(path) > maxDepth {
				return atLine(line, fmt.Errorf("elements are nested more than %d deep", maxDepth))
			}
		case xml.CharData:
			if len(path) > 0 && len(path[len(path)-1].text) < 4096 {
				path[len(path)-1].text = append(path[len(path)-1].text, bytes.TrimSpace(t)...)
			}
		case xml.EndElement:
			if err := closed(path); err != nil {
				return err
			}
			path = path[:len(path)-1]
		}
	}
}

func within(path []*element, name string) bool {
	return slices.ContainsFunc(path[:len(path)-1], func(e *element) bool { return e.Name.Local == name })
}

func directlyIn(path []*element, name string) bool {
	return len(path) > 1 && path[len(path)-2].Name.Local == name
}

// errEnough ends a walk early.
var errEnough = errors.New("enough has been read")

func isXML(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) }

func rootOf(text []byte) (root string, err error) {
	err = walkXML(text, func(path []*element) error {
		root = path[0].Name.Local
		return errEnough
	})
	if errors.Is(err, errEnough) {
		return root, nil
	}
	return "", err
}

func hasRoot(name string) func(text []byte) bool {
	return func(text []byte) bool {
		if !isXML(text) {
			return false
		}
		root, _ := rootOf(text) // refuseXML reports the error
		return root == name
	}
}

func (*draft) refuseXML(text []byte) error {
	root, err := rootOf(text)
	if err != nil {
		return err
	}
	return atLine(1, fmt.Errorf("XML with the root %s is not read; the kinds that are read are Cooja, GraphML, NetAnim and KML", words.Quote(root)))
}
