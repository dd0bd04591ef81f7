package positions

import (
	"bytes"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"unicode"
)

// format is one kind of file.
type format struct {
	name    string
	matches func(text []byte) bool
	read    func(d *draft, text []byte) error
	columns columnsUse
}

// columnsUse is what --columns does to a format.
type columnsUse uint8

const (
	// noColumns leaves only the choice of whether x and y are degrees.
	noColumns columnsUse = iota
	ownColumns
	// asTable is for a format that is told by the shape of its rows, which --columns overrules.
	asTable
)

// formats are tried in order. A file of none of these kinds is a table.
var formats = []format{
	{name: "Cooja", matches: hasRoot("simconf"), read: (*draft).readCooja},
	{name: "GraphML", matches: hasRoot("graphml"), read: (*draft).readGraphML, columns: ownColumns},
	{name: "NetAnim", matches: hasRoot("anim"), read: (*draft).readNetAnim},
	{name: "KML", matches: hasRoot("kml"), read: (*draft).readKML, columns: ownColumns},
	{name: "XML", matches: isXML, read: (*draft).refuseXML, columns: ownColumns},
	{name: "OMNeT++", matches: isOMNeT, read: (*draft).readOMNeT, columns: ownColumns},
	{name: "JSON", matches: isJSON, read: (*draft).readJSON, columns: ownColumns},
	{name: "TSPLIB", matches: isTSPLIB, read: (*draft).readTSPLIB},
	{name: "Sinalgo", matches: isSinalgo, read: (*draft).readSinalgo},
	{name: "ns-2", matches: isNS2, read: (*draft).readNS2},
	{name: "Graphviz", matches: isGraphviz, read: (*draft).readGraphviz, columns: ownColumns},
	{name: "GML", matches: isGML, read: (*draft).readGML, columns: ownColumns},
	{name: "a printed list", matches: isLiteral, read: (*draft).readLiteral, columns: ownColumns},
	{name: "printed vectors", matches: hasVariables, read: (*draft).readVariables, columns: ownColumns},
	{name: "gnuplot labels", matches: isGnuplot, read: (*draft).readGnuplot, columns: asTable},
	{name: "lines with x= and y=", matches: isLabelled, read: (*draft).readLabelled, columns: asTable},
	{name: "QualNet or GloMoSim", matches: isQualNet, read: (*draft).readQualNet, columns: asTable},
	{name: "BonnMotion", matches: isBonnMotion, read: (*draft).readBonnMotion, columns: asTable},
}

// The two values of --columns that apply to a format without columns.
const (
	latitudeFirst  = "lat=x,lon=y"
	longitudeFirst = "lon=x,lat=y"
)

func (d *draft) read(text []byte) error {
	i := slices.IndexFunc(formats, func(f format) bool { return f.matches(text) })
	swaps := d.columns == latitudeFirst || d.columns == "lon=y,lat=x"
	inDegrees := swaps || d.columns == longitudeFirst || d.columns == "lat=y,lon=x"
	chooses := d.columns != "" && !inDegrees
	if i < 0 || formats[i].columns == asTable {
		d.noticeCommentedRows(text)
	}
	if i < 0 || chooses && formats[i].columns == asTable {
		return d.readTable(text)
	}
	f := formats[i]
	if chooses && f.columns == noColumns {
		return fmt.Errorf("--columns does not apply: the file is %s, which has no columns to choose", f.name)
	}
	d.notice("read as " + f.name)
	if f.columns == ownColumns {
		return f.read(d, text)
	}
	d.degreeFlags = []string{latitudeFirst, longitudeFirst}
	err := f.read(d, text)
	if inDegrees && !d.geographic {
		d.takeAsDegrees(swaps)
	}
	return err
}

// head is as much of a file as is searched for the signs of its kind.
func head(text []byte) []byte { return text[:min(len(text), 8<<10)] }

var leadingComments = regexp.MustCompile(`^(?:\s*(?:(?://|#|%).*|/\*(?s:.*?)\*/))*\s*`)

// afterComments is a file from its first word on.
func afterComments(text []byte) []byte {
	return bytes.TrimLeftFunc(text[len(leadingComments.Find(head(text))):], unicode.IsSpace)
}

// dataLines yields the lines that are neither blank nor comments.
func dataLines(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for n, line := range lines(text) {
			if !isComment([]byte(line[:min(len(line), 32)])) && !yield(n, line) {
				return
			}
		}
	}
}
