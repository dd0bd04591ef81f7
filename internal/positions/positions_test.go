package positions_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"sinrdbg/internal/positions"
)

func read(content, columns string) (*positions.Placement, error) {
	text, _, err := positions.Text([]byte(content))
	if err != nil {
		return nil, err
	}
	return positions.Read(text, columns)
}

func summary(p *positions.Placement) string {
	var nodes []string
	for _, node := range p.Nodes {
		nodes = append(nodes, strings.TrimSuffix(fmt.Sprintf("%d(%v,%v)=%s", node.Label, node.X, node.Y, node.Name), "="))
	}
	return strings.Join(nodes, " ")
}

func utf16(text string, order unicode.Endianness, bom unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, bom).NewEncoder().String(text)
	return encoded
}

const (
	plain = "1(0.5,2) 2(3,4.25) 3(-1,6)"
	csv   = "label,x,y\n1,0.5,2\n2,3,4.25\n3,-1,6\n"

	oldCooja = `<?xml version="1.0" encoding="ISO-8859-1"?><simconf><simulation>
<radiomedium>UDGM<transmitting_range>7.5</transmitting_range></radiomedium><motetype><identifier>t</identifier></motetype>
<mote><interface_config>Position<x>0.5</x><y>2</y><z>0</z></interface_config><interface_config>ID<id>4</id></interface_config></mote>
<mote><interface_config><id>9</id></interface_config><interface_config><x>3</x><y>4.25</y></interface_config></mote>
</simulation><plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>`
	newCooja = `<simconf version="2023"><simulation><motetype><mote><interface_config>Position<pos x="0.5" y="2"/></interface_config>
<interface_config><id>4</id></interface_config></mote></motetype><motetype><mote><interface_config><pos x="3" y="4.25"/></interface_config>
<interface_config><id>9</id></interface_config></mote></motetype></simulation></simconf>`
	graphML = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="a" for="node" attr.name="y"><default>2</default></key>
<key id="b" for="node" attr.name="x"/><graph><node id="0"><data key="b">0.5</data></node>
<node id="1"><data key="a">4.25</data><data key="b">3</data></node><edge source="0" target="1"><data key="b">9</data></edge></graph></graphml>`
	ns2 = "# nodes: 2\n$ns_ at 1.0 \"$node_(0) setdest 9 9 1\"\n$node_(1) set Z_ 0\n$node_(1) set Y_ 4.25\n$node_(1) set X_ 3\n" +
		"$ns_ at 2.0 \"$node_(0) set X_ 7\"\n$node_(0) set X_ 0.5\n$node_(0) set Y_ 2\n"
)

type sample struct{ name, content, columns, want, notice string }

type refusal struct{ content, want string }

var goodFiles = []sample{
	{"csv", csv, "", plain, `x from "x"`},
	{"bom and crlf", "\ufeff" + strings.ReplaceAll(csv, "\n", "\r\n"), "", plain, ""},
	{"old line ends", strings.ReplaceAll(csv, "\n", "\r"), "", plain, ""},
	{"utf-16", utf16(csv, unicode.LittleEndian, unicode.UseBOM), "", plain, ""},
	{"utf-16 without a mark", utf16(csv, unicode.BigEndian, unicode.IgnoreBOM), "", plain, ""},
	{"latin-1", "name;x;y\nK\xf6ln;1;2\n", "", "1(1,2)=Köln", "kept as names"},
	{"a stray byte in utf-8", "name;x;y\nKöln-Süd\x92;1;2\n", "", "1(1,2)=Köln-Süd\ufffd", "kept as names"},
	{"a markdown fence", "```csv\n" + csv + "```\n", "", plain, ""},
	{"a comment before json", "// exported\n[[0.5,2],[3,4.25],[-1,6]]", "", plain, ""},
	{"decimal commas", "moteid;X;Y\n1;0,5;2\n2;3;4,25\n3;-1;6\n", "", plain, ""},
	{"three decimals after a comma", "x;y\n1,125;2\n3;4,250\n", "", "1(1.125,2) 2(3,4.25)", "taken as decimal commas"},
	{"a comma that cannot mark thousands", "x;y\n1,125;200\n3;4,5\n", "", "1(1.125,200) 2(3,4.5)", ""},
	{"quoted decimal commas", "id,x,y\n1,\"0,5\",2\n2,3,\"4,25\"\n3,-1,6\n", "", plain, ""},
	{"decimal commas and spaces", "0,5 2,0\n3,0 4,25\n-1,0 6,0\n", "", plain, "file order"},
	{"tabs and extra columns", "room\ty_coord\tx_coord\tnode\n\t2\t0.5\t1\nA B\t4.25\t3\t2\nC\t6\t-1\t3\n", "", plain, ""},
	{"title, count and comments", "Second floor, 2019\n3\n# placed by tape\n1 0.5 2 # door\n\n2 3e0 4.25\n3 -1 6\nEOF\n", "", plain, "column 2"},
	{"header in a comment", "# y x id\n2 0.5 1\n4.25 3 2\n6 -1 3\n", "", plain, ""},
	{"header with another separator", "X Y\n0.5,2\n3,4.25\n-1,6", "", plain, ""},
	{"units", "id,x (m),y (m)\n,m,m\n1,0.5,2\n2,3,4.25\n3,-1,6\n", "", plain, ""},
	{"trailing separators", "id,x,y,\n1,0.5,2,\n2,3,4.25,\n3,-1,6,\n,,,\n", "", plain, ""},
	{"a note over two lines", "id,x,y,note\n1,0.5,2,\"a,\nb\"\n2,3,4.25,\n3,-1,6,c\n", "", plain, ""},
	{"an inch mark", "id,x,y,note\n1,0.5,2,5\" mast\n2,3,4.25,a\n3,-1,6,b\n", "", plain, ""},
	{"free text", "1 0.5 2 hall\n2 3 4.25 living room\n3 -1 6 attic\n", "", plain, ""},
	{"zero-based ids", "0 0.5 2\n1 3 4.25\n2 -1 6\n", "", plain, "plus one"},
	{"ids as floats", "1.0e+00 5e-1 2\n2.0e+00 3 4.25\n3.0e+00 -1 6\n", "", plain, ""},
	{"sparse ids and text", "70,\"sky\",0.5,2,0,\"r 1\"\n8,\"eyes\",3,4.25,3,\"r 2\"\n", "", "70(0.5,2) 8(3,4.25)", "z is ignored"},
	{"x y power energy", "0.5 2 0.8 10\n3 4.25 0.7 10\n-1 6 0.9 10\n", "", plain, "column 1"},
	{"whole x y power energy", "50 20 1 10\n3 44 1 10\n17 6 1 10\n", "", "1(50,20) 2(3,44) 3(17,6)", ""},
	{"id time x y", "0 0.0 0.5 2\n1 0.0 3 4.25\n2 0.0 -1 6\n", "", plain, "column 3"},
	{"time id x y", "0.0 1 0.5 2\n0.0 2 3 4.25\n0.0 3 -1 6\n1.0 1 9 9\n", "", plain, "id from column 2"},
	{"a count with an area", "3 100 100\n0 0.5 2\n1 3 4.25\n2 -1 6\n", "", plain, "count of nodes"},
	{"a count with a range", "3 50\n0.5 2\n3 4.25\n-1 6\n", "", plain, "count of nodes"},
	{"an unnamed index", ",x,y\n2,0.5,2\n1,3,4.25\n", "", "2(0.5,2) 1(3,4.25)", ""},
	{"degrees without a header", "52.52 13.405\n52.521 13.406\n", "", "1(52.52,13.405) 2(52.521,13.406)", "--columns lon=2,lat=1"},
	{"ns-2 on one line", "$node_(0) set X_ 0.5; $node_(0) set Y_ 2 ;# a; $node_(0) set Y_ 9\n", "", "1(0.5,2)", ""},
	{"json columns", `{"id":[1,2,3],"x":[0.5,3,-1],"y":[2,4.25,6]}`, "", plain, ""},
	{"a data frame", `{"x":{"0":0.5,"1":3,"2":-1},"y":{"0":2,"1":4.25,"2":6}}`, "", plain, ""},
	{"a trace", "1 0 0.5 2\n2 0 3 4.25\n1 5 9 9\n2 5 8 8\n", "", "1(0.5,2) 2(3,4.25)", "earliest"},
	{"a lattice x y z", "0 0 0\n0 1 0\n1 0 0\n1 1 0\n", "", "1(0,0) 2(0,1) 3(1,0) 4(1,1)", ""},
	{"addresses", "mac,x,y,z\nff-01,0.5,2,1\n0x2a,3,4.25,1\n", "", "1(0.5,2)=ff-01 2(3,4.25)=0x2a", "kept as names"},
	{"an id too large", "id,x,y\n4294967297,1,2\n", "", "1(1,2)=4294967297", "kept as names"},
	{"no position", "id,x,y\n1,0.5,2\n7,,\n2,3,4.25\n8,NA,NA\n3,-1,6\n", "", plain, "skipped 2 records"},
	{"columns by name", "a,b,c\n2,1,0.5\n4.25,2,3\n6,3,-1\n", "b,c,a", plain, ""},
	{"columns by number", "2 9 0.5\n4.25 9 3\n6 9 -1\n", "3,1", plain, ""},
	{"columns by pairs", "2 1 0.5\n4.25 2 3\n6 3 -1\n", "id=2,x=3,y=1", plain, ""},
	{"columns by layout", "2 1 7 0.5\n4.25 2 7 3\n6 3 7 -1\n", "y,id,-,x", plain, ""},
	{"old cooja", oldCooja, "", "4(0.5,2) 9(3,4.25)", "range is 7.5"},
	{"new cooja", newCooja, "", "4(0.5,2) 9(3,4.25)", "Cooja"},
	{"graphml", graphML, "", "1(0.5,2) 2(3,4.25)", "GraphML"},
	{"ns-2", ns2, "", "2(3,4.25) 1(0.5,2)", "moves are ignored"},
	{"sinalgo", "Number of nodes: 2\n udg/rmax = 9\n#####----- start of node posiitons -----#####\n0.5, 2.0, 0.0\n3.0, 4.25, 0.0\n", "", "1(0.5,2) 2(3,4.25)", "Sinalgo"},
	{"tsplib", "NAME : t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n 1 0.5 2\n2 3 4.25\n3 -1 6\nDEMAND_SECTION\n1 0\n", "", plain, "TSPLIB"},
	{"json list", `[{"y":"2","x":"0.5","host":"a"},{"host":"b"},{"x":3,"y":4.25,"host":"c"}]`, "", "1(0.5,2)=a 2(3,4.25)=c", "skipped 1 record"},
	{"node-link", `{"graph":{"stats":{"nodes":2}},"nodes":[{"id":0,"pos":[0.5,2]},{"id":1,"pos":[3,4.25]}],"links":[{"source":0}]}`, "", "1(0.5,2) 2(3,4.25)", ""},
	{"json by id", `{"1":[0.5,2],"2":[3,4.25],"3":[-1,6]}`, "", plain, ""},
	{"json nested", `{"site":{"motes":[{"id":1,"position":{"x":0.5,"y":2}}]}}`, "", "1(0.5,2)", ""},
	{"json lines", "{\"x\":0.5,\"y\":2}\n{\"x\":3,\"y\":4.25}\n{\"x\":-1,\"y\":6}\n", "", plain, ""},
	{"geojson in metres", `{"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"type":"MultiPoint","coordinates":[[0.5,2],[3,4.25],[-1,6]]}`, "", plain, "EPSG:3857"},
	{"geojson in a UTM zone", `{"crs":{"properties":{"name":"EPSG:32633"}},"type":"MultiPoint","coordinates":[[0.5,2],[3,4.25],[-1,6]]}`, "", plain, "EPSG:32633"},
	{"json pairs", `[[0.5,2],[3,4.25],[-1,6]]`, "", plain, ""},
}

func TestGoodFiles(t *testing.T) {
	for _, test := range slices.Concat(goodFiles, otherKinds, easilyMisread) {
		p, err := read(test.content, test.columns)
		if err != nil {
			t.Errorf("%s: %v", test.name, err)
		} else if summary(p) != test.want || !strings.Contains(strings.Join(p.Notices, "\n"), test.notice) {
			t.Errorf("%s: %s with notices %q; want %s and %q", test.name, summary(p), p.Notices, test.want, test.notice)
		}
	}
}

var badFiles = []refusal{
	{"", "line 1: the file is empty"},
	{" \n\n", "line 1: the file is empty"},
	{"label,x,y\n", "no row with two columns"},
	{"Dear colleague,\nthe file is attached.\n", "no row with two columns"},
	{"id,temp,humidity\n1,20.5,40\n", "nothing called x and y"},
	{"1 20.5\n2 21.5\n3 20.1\n4 19.9\n5 20.2\n", "only one other number"},
	{csv + "2,7,7\n", `line 5: duplicate label "2", first used in line 3`},
	{"1 0.5 2.5\n2 1.5 3.5\n2 7.5 7.5\n", "line 3: duplicate label"},
	{csv + "4,NaN,1\n", `line 5: x is "NaN", but must be finite`},
	{csv + "4,1,1e999\n", "line 5: y is"},
	{"label,x,y\n1,0,0\n2,oops,1\n3,2,2\n", `line 3: x is "oops", which is not a number`},
	{"label,x,y\nbroken\n3,2,2\n4,5,5\n", "line 2: the row has 1 field"},
	{"1 zero 0\n2 1.5 1\n3 2.5 2\n4 1.5 7\n", `line 1: x is "zero"`},
	{"1 0.5 0\n2 1.5\n3 2.5 2\n", "line 2: the row has 2 fields"},
	{"1 0.5 0 1\n2 1.5 1\n3 2.5 2 1\n", "line 2: the row has 3 fields"},
	{"label,x,y\n1,0,0\n2,1,5,2\n3,2,2\n", "line 3: the row has 4 fields"},
	{"label,x,y\n1,0,0\n2,,1\n", "line 3: x is missing"},
	{"label,x,y\n1,0,0\n,1,1\n", "line 3: this node has no id"},
	{"id,x,y,note\n1,0,0,\"open\n2,1,1,b\n", "line 2: a quotation mark is not closed"},
	{"5\n1 0.5 2\n2 3 4\n", "line 1: this line counts 5 nodes, but there are 2 rows"},
	{"40 7 12\n13 90 3\n77 25 8\n", "choose with --columns x=2,y=3,id=1"},
	{"1 0.5 12.5 3.25\n2 0.7 18 7.5\n3 1.1 25.25 4\n4 1.9 21 9\n", "or --columns x=3,y=4,id=1"},
	{"1 1 12.5 3.25\n2 2 18 7.5\n3 1 25.25 4\n", "more than one way"},
	{"id\tx\ty\n1\t1,234\t2.5\n2\t987\t3.5\n", "line 2: the comma"},
	{"id\tx\ty\n1\t980\t850\n2\t1,020\t900\n", "line 3: the comma"},
	{"id,x,y\n1,980,850\n2,990,\"1,100\"\n", "line 3: the comma"},
	{"x;y\n999,5;1.950,0\n1.234,5;2.000,0\n", `line 2: the point in "1.950,0"`},
	{"id\tx\ty\n1\t1.234,5\t20,5\n", `line 2: the point in "1.234,5"`},
	{"lat,lon\n50,10\n51,4.3W\n52,11\n", `line 3: the longitude is "4.3W"`},
	{`{"x":[1,2,3,4],"y":[1,2,3]}`, "x has 4 values, but y has 3"},
	{"x = [1, 2, 3, 4]\ny = [1, 2, 3]\n", "x has 4 values, but y has 3"},
	{"lat,lon\n95,10\n", "line 2: latitude 95"},
	{"1,2\x00,3\n", "not a text file"},
	{"\x1f\x8b\x08", "compressed"},
	{"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 0\n", "no coordinates"},
	{"DIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n", "line 1: DIMENSION is 3"},
	{"$node_(0) set X_ 1\n", "line 1: y is missing"},
	{oldCooja[:300], "line 3: the XML is broken"},
	{"<html><body></body></html>", "is not read"},
	{`<graphml><graph><node id="a"/></graph></graphml>`, "nothing called x and y"},
	{strings.Repeat("<a>", 200), "nested more than 100 deep"},
	{strings.Repeat("[", 200), "nested more than 100 deep"},
	{"[\n{\"x\":1,\"y\":2},\n{\"x\":NaN,\"y\":2}]", "line 3: NaN"},
	{"[\n{\"x\":1,\"y\":2},\n{\"x\":1,", "line 3: the JSON ends too early"},
	{`[{"x":1,"x":2,"y":2},{"x":1,"y":2}]`, `the key "x" appears twice`},
	{`{"nodes":[{"id":1},{"id":2}]}`, "no list of nodes"},
	{`{"anchors":[{"x":1,"y":2}],"tags":[{"x":1,"y":2}]}`, `both "anchors" and "tags"`},
	{"x,y\n" + strings.Repeat("1,2\n", 200_001), "more than 200000 nodes"},
}

func TestBadFiles(t *testing.T) {
	for _, test := range slices.Concat(badFiles, otherRefusals, unsure) {
		if p, err := read(test.content, ""); err == nil || !strings.Contains(err.Error(), test.want) || p != nil {
			t.Errorf("%.60q: error %v, want %q", test.content, err, test.want)
		} else {
			follow(t, test.content, err.Error())
		}
	}
}

func TestDegreesBecomeMetres(t *testing.T) {
	// A hundredth of a degree is 1,112 m along a meridian, and half that along the 60th parallel, also across the date line.
	p, err := read("SITE_ID,LATITUDE,LONGITUDE\n1,60,179.995\n2,60.01,179.995\n3,60,-179.995\n", "")
	if err != nil {
		t.Fatal(err)
	}
	if north, east := p.Nodes[0].Distance(p.Nodes[1].Point), p.Nodes[0].Distance(p.Nodes[2].Point); math.Abs(north-1112) > 1 || math.Abs(east-556) > 1 {
		t.Errorf("%v m north and %v m east", north, east)
	}
}
