package command_test

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"sinrdbg/internal/debug"
	"sinrdbg/internal/debug/command"
	"sinrdbg/internal/scenario/scenariotest"
)

func openToWrite(t *testing.T, name, protocol string) *command.Interpreter {
	t.Helper()
	t.Setenv("XDG_STATE_HOME", t.TempDir())
	t.Chdir(t.TempDir())
	return open(t, scenariotest.Load(t, name, protocol))
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func written(t *testing.T, d *command.Interpreter, format, line string) string {
	t.Helper()
	do(t, d, "write a."+format+" "+line)
	return contentOf(t, "a."+format)
}

// records fails unless the CSV is rectangular.
func records(t *testing.T, d *command.Interpreter, line string) [][]string {
	t.Helper()
	all, err := csv.NewReader(strings.NewReader(written(t, d, "csv", line))).ReadAll()
	if err != nil || len(all) == 0 {
		t.Fatalf("%s: %v", line, err)
	}
	return all
}

func TestEveryAnswerIsOneTable(t *testing.T) {
	d := openToWrite(t, "election", "")
	do(t, d, "goto 700", "crash 2", "goto 800")
	for line, want := range map[string]string{
		"claims":              "claim,paper,verdict,cases,evidence,round,cases_outside_premises",
		"cases inv1":          "case,round,slot,nodes,value,bound,result,repeats,evidence",
		"slots":               "slot,guess,epoch,procedure,progress,asleep,waiting,running,done,largest_set",
		"tokens":              "owner,holder,next,box",
		"events":              "round,slot,kind,event,node,peer",
		"events kind woke":    "round,slot,kind,event,node,peer",
		"history 12":          "round,slot,line,change_and_cause,node,from,message",
		"inbox 12":            "part,round,from,message,sinr,copies,slot,remark",
		"sequence":            "round,from,heard_by,lost_by,text,changed,rounds",
		"bt":                  "round,kind,node,text",
		"node":                "variable,value",
		"listing":             "line,paper,text,note,current",
		"why 1 type":          "round,node,text",
		"why heard 8 1":       "part,round,node,text,term,value,working",
		"explain inv1":        "part,round,node,text,box,leaders,",
		"diff":                "part,round,node,text,what,first,second",
		"help":                "group,command,help",
		"marks":               "mark,round",
		"proof":               "statement,stands,cases,margin,says,notes,claim,cites",
		"info b":              "id,state",
		"display":             "display,expression,value",
		"track":               "track,expression,value,least,greatest",
		"print nodes":         "label,",
		"print [1/0, 2, nil]": "value",
	} {
		rows := records(t, d, line)
		if got := strings.Join(rows[0], ","); !strings.HasPrefix(got, want) {
			t.Errorf("%s has the columns %s, want %s", line, got, want)
		}
		var objects []json.RawMessage
		if err := json.Unmarshal([]byte(written(t, d, "json", line)), &objects); err != nil || len(objects) != len(rows)-1 {
			t.Errorf("%s has %d rows in CSV and %d in JSON: %v", line, len(rows)-1, len(objects), err)
		}
	}
	for _, c := range [][2]string{{"json", "state"}, {"json", "print n"}, {"txt", "claims"}, {"txt", "list"}, {"txt", "why heard 8 1"}} {
		if got, want := written(t, d, c[0], c[1]), do(t, d, c[1])+"\n"; got != want {
			t.Errorf("%s as %s is\n%s\nwant\n%s", c[1], c[0], got, want)
		}
	}
}

func TestAFileIsReplacedOnlyWhileItIsOurs(t *testing.T) {
	d := openToWrite(t, "pair", "")
	for _, typed := range []string{`my claims.csv`, `"my claims.csv"`, `'my claims.csv'`, `my\ claims.csv`} {
		do(t, d, "write "+typed+" claims", "write "+typed+` print "a.csv b"`)
		if got := contentOf(t, "my claims.csv"); got != "value\na.csv b\n" {
			t.Errorf("%s holds %q", typed, got)
		}
	}
	if err := os.WriteFile("my claims.csv", []byte("value\nedited\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	// The unknown name would be the error if the command were run first.
	_, err := d.Exec(t.Context(), "write my claims.csv print unknown")
	refusal, asks := errors.AsType[*command.ConfirmError](err)
	if !asks || refusal.Retry != "write! my claims.csv print unknown" || contentOf(t, "my claims.csv") != "value\nedited\n" {
		t.Fatalf("got %v", err)
	}
	if do(t, d, "write! my claims.csv print n"); contentOf(t, "my claims.csv") != "value\n2\n" {
		t.Error("write! did not replace the file")
	}
}

func TestWriteRefusesBeforeAnythingHappens(t *testing.T) {
	d := openToWrite(t, "pair", "")
	for line, want := range map[string]string{
		"write":                          "file name is missing",
		"write a.csv":                    "command is missing",
		"write a.xls claims":             "a.xls: the name must end in",
		"write a.csv clams":              `did you mean "claims"`,
		"write a.csv step 5":             "step has no answer",
		"write a.csv rev continue":       "rev has no answer",
		"write a.csv write b.csv claims": "write has no answer",
		"write a.csv display n":          "adds a display",
		"write no/a.csv print unknown":   "no: ",
		"write a.csv node 99":            "no node 99",
		"write a.csv claims now":         "usage: claims",
	} {
		_, err := d.Exec(t.Context(), line)
		files, _ := os.ReadDir(".")
		if err == nil || !strings.Contains(err.Error(), want) || len(files) > 0 || d.Cursor.Round() > 0 || do(t, d, "display") != "" {
			t.Errorf("%s gives %v, and leaves %v", line, err, files)
		}
	}
}

func TestWriteCompletesItsCommand(t *testing.T) {
	d := openToWrite(t, "pair", "")
	for typed, want := range map[string][]string{
		"write a.csv cl":                 {"write a.csv claims"},
		"write a b.csv events ki":        {"write a b.csv events kind"},
		"write! a.csv print node(1).lab": {"write! a.csv print node(1).label"},
		"write a.csv cont":               nil,
		"write cl":                       nil,
	} {
		if got := d.Completer()(typed); !slices.Equal(got, want) {
			t.Errorf("%s completes to %q, want %q", typed, got, want)
		}
	}
}

func TestAFileHasTheRowsThatTheScreenLeavesOut(t *testing.T) {
	d := openToWrite(t, "line:n=80", "tree-cutter")
	do(t, d, "goto end")
	rows := len(records(t, d, "inbox 40")) - 1
	if shown := strings.Count(do(t, d, "inbox 40 1000000"), "\n") - 1; rows <= debug.InboxRows || rows != shown {
		t.Errorf("the file has %d rows, of %d", rows, shown)
	}
	do(t, d, "set protocol tree-grower")
	shown, all := do(t, d, "diff"), written(t, d, "txt", "diff")
	if !strings.Contains(shown, "more nodes") || strings.Contains(all, "more nodes") || len(all) <= len(shown) {
		t.Errorf("the screen has\n%s\nand the file has\n%s", shown, all)
	}
}

func TestAFileHasEveryEvent(t *testing.T) {
	scenariotest.Slow(t)
	d := openToWrite(t, "gossip", "")
	do(t, d, "goto end")
	const line = "events kind token-passed"
	if rows, shown := len(records(t, d, line))-1, do(t, d, line); rows <= 5000 || !strings.Contains(shown, "only the latest 5,000") {
		t.Errorf("the file has %d rows, and the screen %d", rows, strings.Count(shown, "\n"))
	}
}
