package positions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"sinrdbg/internal/words"
)

var (
	graphvizStart = regexp.MustCompile(`^(?i:(?:strict\s+)?(?:di)?graph)(?:\s*"[^"]*"|\s+[^\s{\[]+)?\s*\{`)
	// graphvizFault finds the line in an error of the parser.
	graphvizFault = regexp.MustCompile(`line=(\d+)|^(\d+):\d+`)
)

func isGraphviz(text []byte) bool { return graphvizStart.Match(head(afterComments(text))) }

// dotNodes gathers each node's attributes, which may be spread over several statements.
type dotNodes struct {
	ids   []string
	cells map[string][]cell
	// defaultPos is the pos of the last node [...] statement in scope. A node takes it when it is first named.
	defaultPos []*ast.Attr
}

func (d *draft) readGraphviz(text []byte) error {
	file, err := dot.ParseBytes(append(slices.Clip(text), '\n'))
	if err != nil {
		file, err = dot.ParseString(plainDOT(string(text)) + "\n")
	}
	if err != nil {
		line := 1
		if match := graphvizFault.FindStringSubmatch(err.Error()); match != nil {
			line, _ = strconv.Atoi(match[1] + match[2])
		}
		return atLine(line, errors.New("the Graphviz syntax here cannot be read"))
	}
	if len(file.Graphs) > 1 {
		return fmt.Errorf("the file holds %d graphs; keep the one to use", len(file.Graphs))
	}
	nodes := dotNodes{cells: map[string][]cell{}}
	if err := nodes.gather(file.Graphs[0].Stmts, 0); err != nil {
		return err
	}
	var t keyedTable
	for _, id := range nodes.ids {
		// The parser keeps no lines.
		if err := t.add(0, append(nodes.cells[id], cell{"id", id})); err != nil {
			return err
		}
	}
	return d.readKeyed(&t)
}

// dotToken matches joined strings, a comment, a word beyond ASCII, a bracket or a comma.
var dotToken = regexp.MustCompile(`"(?:\\(?s:.)|[^"\\]|"\s*\+\s*")*"|//.*|(?m:^#.*)|/\*(?s:.*?)\*/|(?:\w*[^\x00-\x7f]\w*)+|[\[\],]`)

var dotJoin = regexp.MustCompile(`"\s*\+\s*"`)

// listMark is the attribute that plainDOT leaves where a list had a comma.
const listMark = "sinrdbg: list"

// shareAttributes gives the attributes after a list to each of its nodes, or to none if the list is the end of an edge.
func shareAttributes(statements []ast.Stmt) {
	isMark := func(i int) bool {
		mark, ok := statements[i].(*ast.Attr)
		return ok && dotText(mark.Key) == listMark
	}
	for to := 0; to < len(statements); to++ {
		from := to
		for to+2 < len(statements) && isMark(to+1) {
			to += 2
		}
		list := statements[from : to+1]
		var shared []*ast.Attr
		isEdge := func(s ast.Stmt) bool { _, ok := s.(*ast.EdgeStmt); return ok }
		if last, ok := statements[to].(*ast.NodeStmt); ok && !slices.ContainsFunc(list, isEdge) {
			shared = last.Attrs
		}
		for _, s := range list {
			if node, ok := s.(*ast.NodeStmt); ok {
				node.Attrs = shared
			}
		}
	}
}

// plainDOT rewrites what Graphviz takes and the parser does not: "a" + "b", bare words beyond ASCII, and lists such as a, b.
func plainDOT(text string) string {
	inAttributes := false
	return dotToken.ReplaceAllStringFunc(text, func(token string) string {
		switch token[0] {
		case '"':
			return dotJoin.ReplaceAllString(token, "")
		case '[', ']':
			inAttributes = token == "["
		case ',':
			if !inAttributes {
				return `;"` + listMark + `"=1;`
			}
		case '/', '#':
		default:
			return `"` + token + `"`
		}
		return token
	})
}

func (n *dotNodes) gather(statements []ast.Stmt, depth int) (err error) {
	if depth > maxDepth {
		return errTooDeep
	}
	shareAttributes(statements)
	outer := n.defaultPos
	defer func() { n.defaultPos = outer }()
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.AttrStmt:
			for _, a := range s.Attrs {
				if s.Kind == ast.NodeKind && dotText(a.Key) == "pos" {
					n.defaultPos = []*ast.Attr{a}
				}
			}
		case *ast.NodeStmt:
			err = n.add(s.Node, s.Attrs)
		case *ast.Subgraph:
			err = n.gather(s.Stmts, depth+1)
		case *ast.EdgeStmt:
			err = n.addEnd(s.From, depth)
			for edge := s.To; edge != nil && err == nil; edge = edge.To {
				err = n.addEnd(edge.Vertex, depth)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (n *dotNodes) addEnd(end ast.Vertex, depth int) error {
	switch v := end.(type) {
	case *ast.Node:
		return n.add(v, nil)
	case *ast.Subgraph:
		return n.gather(v.Stmts, depth+1)
	}
	return nil
}

func (n *dotNodes) add(node *ast.Node, attributes []*ast.Attr) error {
	id := dotText(node.ID)
	cells, seen := n.cells[id]
	if !seen {
		n.ids = append(n.ids, id)
		attributes = slices.Concat(n.defaultPos, attributes)
	}
	for _, a := range attributes {
		c := cell{asName(dotText(a.Key)), strings.TrimSpace(dotText(a.Val))}
		if c.key == "pos" && c.text != "" && !packedPoint.MatchString(c.text) {
			return fmt.Errorf("the pos of node %s is %s, which is not two numbers", words.Quote(id), words.Quote(c.text))
		}
		cells = append(cells, c)
	}
	n.cells[id] = cells
	return nil
}

var dotEscapes = strings.NewReplacer("\\\n", "", `\"`, `"`)

func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return dotEscapes.Replace(id[1 : len(id)-1])
}
