package positions_test

const (
	named = "1(0.5,2)=a 2(3,4.25)=b 3(-1,6)=c"

	twoConfigs = "[General]\n**.host[*].mobility.initialY = 2m\n[Config A]\n*.host[0].mobility.initialX = 0.5m\n" +
		"[Config B]\nextends = A\n*.host[1].mobility.initialX = 3m\n*.host[1].mobility.initialY = 4.25m\n"
	twoNodes = "$n(0) set X_ 0.5\n$n(0) set Y_ 2\n$n(1) set X_ 3\n$n(1) set Y_ 4.25\n"
	five     = plain + " 4(7,9) 5(8,1)"
	two      = "1(0.5,2) 2(3,4.25)"
)

// otherKinds are the ways in which real files of each kind differ from the plainest.
var otherKinds = []sample{
	{name: "qualnet with moves", want: plain, notice: "2 later ones",
		content: "# c\n1 0 (0.5, 2, 0) 0 0\n2 1M (9, 9, 0)\n2 0S ( 3 , 4.25 , 0.0 )\n3 0 (-1,6,0)\n2 12S (8, 8, 0)"},
	{name: "qualnet on a line", content: "1 0 (5, 1, 0)\n2 0 (5, 2, 0)\n3 0 (5, 3, 0)\n", want: "1(5,1) 2(5,2) 3(5,3)"},
	{name: "qualnet by columns", content: "1 0 ( 0.5 , 2 , 0 )\n2 0 ( 3 , 4.25 , 0 )\n", columns: "1,4,6", want: two},
	{name: "bonnmotion from a later time", content: "10 0.5 2 20 9 9\n10 3 4.25 20 8 8\n", want: two, notice: "BonnMotion"},
	{name: "bonnmotion in space", content: "#3D\n0.0 0.5 2 1 5.0 9 9 1\n0.0 3 4.25 1\n", want: two, notice: "z is ignored"},
	{name: "omnet units and wildcards", want: "1(0.5,2) 2(3000,2) 3(3000,2)",
		content: "[General]\n*.numHosts = 3\nNet.host[0].**.initialX = 50 cm # door\n*.host[1..5].mobility.initialX = 3km\n" +
			"**.host[*].mobility.initialX = uniform(0m, 9m)\n**.initialY = 2m\n"},
	{name: "omnet first match", want: "1(7,2)", content: "*.n[*].mobility.x = 7\n*.n[0].mobility.x = 1\n*.n[0].mobility.y = 2\n"},
	{name: "omnet names", want: "1(0.5,2)=ap 2(3,4.25)=host[0]",
		content: "[Config A]\n*.ap.mobility.initialX = 0.5m\n*.ap.mobility.initialY = 2m\n**.host[0].**initialX = 3m\n**.host[0].**initialY = 4.25m\n"},
	{name: "omnet section", content: twoConfigs, columns: "config=B", want: "2(3,4.25) 1(0.5,2)"},
	{name: "castalia", content: "[General]\nSN.numNodes = 1\nSN.node[0].xCoor = 0.5\nSN.node[0].yCoor = 2\n", want: "1(0.5,2)"},
	{name: "old netanim", want: two, content: `<anim lp = "0" ><topology minX = "0"><node lp = "0" id = "0" locX = "0.5" locY = "2" />
<node id = "1" locX = "3" locY = "4.25" /></topology><wpacket fromId = "0"><rx toId="1"/></wpacket></anim>`},
	{name: "unfinished netanim", want: two, content: `<anim ver="netanim-3.108"><node id="0" locX="0.5" locY="2"/><node id="1" locX="0" locY="0"/>
<nu p="p" t="0" id="1" x="3" y="4.25"/><nu p="p" t="0.25" id="1" x="9" y="9"/><pr uId="1" meta-info="a > b`},
	{name: "geojson on a grid", want: "1(500,2) 2(3,4.25)", notice: "1 other feature", content: `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"id":null},"geometry":{"type":"MultiPoint","coordinates":[[500,2],[3,4.25]]}},
{"type":"Feature","geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}]}`},
	{name: "projected geojson", content: `{"type":"Point","coordinates":[500000,4000]}`, want: "1(500000,4000)"},
	{name: "kml", want: "1(0,0)=a", notice: "1 other feature", content: `<kml><Folder><name>f</name><Placemark><name>a</name><Point><coordinates>
4.5, 54,0 </coordinates></Point></Placemark><Placemark><LineString><coordinates>1,1 2,2</coordinates></LineString></Placemark></Folder></kml>`},
	{name: "yed gml", want: two, notice: "1 group", content: `Creator "yFiles" Version 2.2 graph [ node [ id 9 isGroup 1 graphics [ x 7 y 7 ] ]
node [ id 0 graphics [ x 0.5 y 2 w 30 ] LabelGraphics [ x 9 y 9 ] ] node [ id 1 graphics [ x 3 y 4.25 ] ] edge [ source 0 target 1 ] ]`},
	{name: "networkx gml", content: "graph [\n node [ id 0 label \"a ]\" pos 0.5 pos 2 ]\n node [ id 1 ]\n]", want: "1(0.5,2)=a ]", notice: "skipped 1"},
	{name: "graphviz", want: named, content: "/* c */\nstrict digraph \"g h\" {\n graph [bb=\"0,0,9,9\"]; node [label=\"\\N\"]\n" +
		"a [height=0.5,\n pos=\"0.5,2!\"]\n a -> b [pos=\"e,1,1 2,2\"]\n subgraph s { \"b\" [pos=\"3,\\\n4.25\"] }\n c [pos=\"-1, 6\" label=<<b>x</b>>] // end\n}"},
	{name: "nested graphml", want: "1(0.5,2)=g::a", notice: "1 group", content: `<graphml><graph><node id="g"><data key="d"><Geometry x="9" y="9"/></data>
<graph><node id="g::a"><data key="d"><Geometry x="-0.5" y="0" width="2" height="4"/></data></node></graph></node></graph></graphml>`},
	{name: "ns-2 moves", want: two, content: twoNodes + "$ns at 1 \"\n$n(0) set X_ 9\n\"\nproc move {} {\n $n(1) set X_ 9\n}\n" +
		"for {set i 0} {$i < 2} {incr i} {\n $ns at 2 \"$n($i) set X_ 1\"\n puts [$n($i) set X_]\n}\n$ns at 1 \\\n {$n(0) set X_ 9}\n"},
	{name: "ns-2 loop that is overruled", want: two,
		content: "set val(nn) 2\nfor {set i 0} {$i < $val(nn) } {incr i} {\n $n($i) set X_ 0\n}\n" + twoNodes},
	{name: "ns-2 arrays", content: "$a(0) set X_ 1;$a(0) set Y_ 2;$b(0) set X_ 3;$b(0) set Y_ 4", want: "1(1,2)=a(0) 2(3,4)=b(0)"},
	{name: "numpy", content: "[[ 0.5   2.  ]\n [ 3.    4.25]\n [-1.    6.  ]]\n", want: plain},
	{name: "numpy repr", content: "array([[ 0.5 ,  2.  ],\n [ 3.  ,  4.25],\n [-1.  ,  6.  ]], dtype=float32)\n", want: plain},
	{name: "numpy across", content: "[[0.5 3. -1.\n  7. 8.]\n [2. 4.25 6.\n  9. 1.]]", want: plain + " 4(7,9) 5(8,1)"},
	{name: "networkx layout", content: "{'a': array([0.5, 2. ]), 'b': (np.float64(3.0), np.float64(4.25)), 'c': [-1, 6],}", want: named},
	{name: "networkx nodes", content: "[(0, {'pos': (0.5, 2)}), (1, {'pos': (3, 4.25)})]", want: two},
	{name: "tuples with ids", content: "[(1, 0.5, 2), (2, 3, 4.25), (3, -1, 6)]", want: plain},
	{name: "triples", content: "[[10,20,0],[30,45,0],[7,9,0]]", want: "1(10,20) 2(30,45) 3(7,9)"},
	{name: "pairs by name", content: "[[2,0.5],[4.25,3]]", columns: "x=y,y=x", want: two},
	{name: "matlab vectors", content: "% site\nn = 3;\nx = [0.5 3 ...\n -1];\ny = [2; 4.25; 6];\n", want: plain},
	{name: "matlab rows", content: "p = [0.5 2\n3 4.25 % door\n-1 6]", want: plain},
	{name: "matlab transposed", content: "p = [0.5 3 -1; 2 4.25 6]';", want: plain},
	{name: "matlab display", content: ">> p\n\np =\n\n   1.0e+03 *\n\n    0.0005    0.0020\n    1.0030    0.0040\n", want: "1(0.5,2) 2(1003,4)"},
	{name: "matlab blocks", want: plain + " 4(7,9) 5(8,1)",
		content: "p =\n Columns 1 through 3\n 0.5 3 -1\n 2 4.25 6\n Columns 4 through 5\n 7 8\n 9 1\n"},
	{name: "r vectors", content: "x <- c(0.5, 3, -1)\ny <- c(2, 4.25, 6)\n", want: plain},
	{name: "r matrix", content: "     [,1] [,2]\n[1,]  0.5 2.00\n[2,]  3.0 4.25\n[3,] -1.0 6.00\n", want: plain},
	{name: "r frame", content: "    V1   V2\n1  0.5 2.00\n2  3.0 4.25\n3 -1.0 6.00\n", want: plain},
	{name: "tibble", content: "# A tibble: 2 × 2\n      x     y\n  <dbl> <dbl>\n1   0.5  2\n2   3    4.25\n", want: two},
	{name: "pandas", content: "     0     1\n0  0.5  2.00\n1  3.0  4.25\n2 -1.0  6.00\n\n[3 rows x 2 columns]\n", want: plain},
	{name: "pandas with tuples", content: ",pos\n0,\"(0.5, 2)\"\n1,\"(3, 4.25)\"\n", want: two},
	{name: "pandas transposed", content: ",0,1,2\nx,0.5,3,-1\ny,2,4.25,6\n", want: plain},
	{name: "a node at 0,1", content: "0,1\n1,1\n0,0\n1,0\n", want: "1(0,1) 2(1,1) 3(0,0) 4(1,0)"},
	{name: "points in brackets", content: "Node 1: (0.5, 2)\nNode 2: (3, 4.25)\nNode 3: (-1, 6)\n", want: plain},
	{name: "time and id in many rows", content: "0.0 1 0.5 2\n0.0 2 3 4.25\n0.0 3 -1 6\n0.0 4 7 9\n", want: plain + " 4(7,9)"},
	{name: "bonnmotion with several ends", content: "0.0 0.5 2 101.0 9 9\n0.0 3 4.25 100.0 8 8\n0.0 -1 6 107.0 7 7\n", want: plain},
	{name: "a script", content: "import numpy as np\npos = np.array([[0.5, 2], [3, 4.25]])\nplt.plot(pos[:, 0])\n", want: two},
	{name: "pandas with a named index", content: "      x     y\nid\n1   0.5  2.00\n2   3.0  4.25\n", want: two},
	{name: "ns-2 node that only moves", content: twoNodes + `$ns at 0 "$n(2) set X_ 1"`, want: two, notice: "skipped 1"},
	{name: "pandas with trailing separators", content: "0,1,\n0.5,2.0,\n3.0,4.25,\n", want: two},
	{name: "r in lower case", content: ",v1,v2\n1,0.5,2\n2,3,4.25\n", want: two},
	{name: "a line", content: "0 0\n5 0\n9 0\n", want: "1(0,0) 2(5,0) 3(9,0)"},
	{name: "one id throughout", content: "id,x,y\n0,0.5,2\n0,3,4.25\n0,-1,6\n", want: plain},
	{name: "frame across", content: ",0,1,2,3,4\n0,0.5,3,-1,7,8\n1,2,4.25,6,9,1\n", want: five},
	{name: "r matrix across", content: " [,1] [,2] [,3] [,4] [,5]\n[1,] 0.5 3 -1 7 8\n[2,] 2 4.25 6 9 1\n", want: five},
	{name: "r names across", content: "V1,V2,V3,V4,V5\n0.5,3,-1,7,8\n2,4.25,6,9,1\n", want: five},
	{name: "printed frame across", content: "  0 1 2\nx 0.5 3 -1\ny 2 4.25 6\n", want: plain},
	{name: "index across", content: "0,0.5,3,-1,7,8\n1,2,4.25,6,9,1\n", columns: "rows,header,x=1,y=2", want: five},
	{name: "r with tabs", content: "\"x\"\t\"y\"\n\"1\"\t0.5\t2\n\"2\"\t3\t4.25\n", want: two},
	{name: "r with commas and ids", content: "id,x,y\n1,7,0.5,2\n2,8,3,4.25\n", want: "7(0.5,2) 8(3,4.25)"},
	{name: "an unnamed last column", content: "x y\n0.5 2 90\n3 4.25 80\n-1 6 85\n", want: plain},
	{name: "an unnamed last column and ids", content: "id x y\n1 0.5 2 90\n2 3 4.25 80\n3 -1 6 85\n", want: plain},
	{name: "a title as wide as a row", content: "Sensor node positions\n1 0.5 2\n2 3 4.25\n3 -1 6\n", want: plain},
	{name: "a title in a spreadsheet", content: "Second floor,,\n1,0.5,2\n2,3,4.25\n3,-1,6\n", want: plain},
	{name: "a count without the sink", content: "4\n0.5 2\n3 4.25\n-1 6\n7 9\n8 1\n", want: five, notice: "perhaps a sink"},
	{name: "subscripts", content: "i, x_i(m), y_i(m)\n1,0.5,2\n2,3,4.25\n", want: two},
	{name: "pandas with ids from 0", content: "0,1,2\n0,50,20\n1,30,45\n", want: "1(50,20) 2(30,45)"},
}

// otherRefusals are files that could be read only by guessing, or by leaving nodes out.
var otherRefusals = []refusal{
	{content: "1 7 12.5 3.25 0\n2 7 18 7.5 0\n3 7 25.25 4 0\n4 7 21 9 0\n5 7 2 1 0\n6 8 3 3 0\n", want: "--columns x=3,y=4,id=1"},
	{content: "1 20.5 0\n2 21.5 0\n3 19.5 0\n", want: "column 3 is constant"},
	{content: "1.5 1.5\n1.5 1.5\n2.5 2.5\n2.5 2.5\n", want: "on top of others"},
	{content: "0 1\n0 2\n1 2\n2 3\n", want: "look like links"},
	{content: "[(0, 1), (1, 2), (2, 3), (3, 4)]", want: "look like links"},
	{content: "gain 0 1 -61.5\ngain 1 0 -63\ngain 1 1 -20\ngain 0 0 -20\n", want: "look like links"},
	{content: "0 5.5 7.5 9\n5.5 0 3 2\n7.5 3 0 8\n9 2 8 0\n", want: "distances"},
	{content: "a 7 1 (0.5, 2)\nb 9 4 (3, 4.25)\nc 2 6 (-1, 6)\n", want: "inside and outside brackets"},
	{content: "1 7 3 [0.5 2]\n2 9 4 [3 4.25 1]\n3 2 6 [-1 6]\n", want: "bracket"},
	{content: "0,1\n12,40\n31,44\n47,30\n", want: "--columns header,x=1,y=2 (it is a header) or --columns x=1,y=2"},
	{content: `[{"east m":1,"a b":2.5,"c":3.5},{"east m":7,"a b":1.5,"c":9.5}]`, want: "--columns 'x=a b,y=c'"},
	{content: `[{"lat":5,"lon":6,"gps_lat":7,"gps_lon":8}]`, want: "--columns lon=lon,lat=lat"},
	{content: "[[0.5 2. ]\n [3. 4.25]\n ...\n [1. 6.]]", want: "line 3: the printout is shortened"},
	{content: "[[1, 2],\n ...,\n [3, 4]]", want: "line 2: the printout is shortened"},
	{content: "  x  y\n0 1 2\n.. ... ...\n99 3 4\n", want: "line 3: the printout is shortened"},
	{content: "  x y\n1 1 2\n# ℹ 90 more rows\n", want: "line 3: the printout is shortened"},
	{content: " x y\n1 1 2\n [ reached 'max' / getOption(\"max.print\") -- omitted 9 rows ]\n", want: "shortened"},
	{content: "12.5 31 47.75 58.5\n40.25 44.5 30 52.25\n", want: "(2 nodes) or --columns rows,x=1,y=2 (4 nodes)"},
	{content: "0,1,2\n1,2.5,7.0\n2,4.5,9.0\n", want: "(it is a header)"},
	{content: "1.5 2.5 3.5 1.5 7.5 9.5 4.5 4.5\n", want: "only one row"},
	{content: "p = [1 2; 3 4];\np(1, 1) = 7;\n", want: "code is not run"},
	{content: "V2,V1\n2,0.5\n4.25,3\n", want: "nothing called x and y"},
	{content: "p = [(1, 2), (sqrt(2), 4)]", want: "code is not run"},
	{content: "1 0 (1, 2, 0)\n1 0 (3, 4, 0)\n", want: "line 2: node 1 has another position"},
	{content: twoConfigs, want: "--columns config=A (1 node) or --columns config=B (2 nodes)"},
	{content: "[General]\n**.host[*].mobility.initialX = uniform(0m, 9m)\n", want: "line 2: x of"},
	{content: "[General]\n*.numHosts = 9\n**.host[1].mobility.initialX = 6m\n**.host[1].mobility.initialY = 6m\n", want: `gives "host[0]" no x`},
	{content: "[General]\nnetwork = Net\n", want: "sets no initialX"},
	{content: twoNodes + "for {set i 2} {$i < 5} {incr i} {\n $n($i) set X_ [expr $i]\n}\n", want: "line 6: a loop"},
	{content: twoNodes + "if {$wide} { $n(0) set X_ 9 }\n", want: "depends on running"},
	{content: "graph {\n a -- \n}", want: "line 3: the Graphviz syntax"},
	{content: "graph [ node [ id 1 x 2", want: "ends too early"},
	{content: `{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,1]]]}`, want: "only points"},
	{content: "0,0.5,3,-1,7,8\n1,2,4.25,6,9,1\n", want: "--columns rows,header,x=1,y=2 (5 nodes)"},
	{content: ",0,1,2,3\n0,0.5,3,-1,7\n1,2,4.25,6,9\n", want: "--columns rows,x=1,y=2 (4 nodes)"},
	{content: "0.0,1.0\n12.5,40.0\n31.0,44.5\n47.0,30.5\n", want: "(it is a header)"},
	{content: "0,1,2\n1,50,70\n2,45,90\n", want: "(it is a header)"},
}
