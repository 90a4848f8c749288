package ingest

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
)

// names writes each row as task|pm_number|failure_type.
func (r result) names() (names []string) {
	for _, row := range r.rows {
		names = append(names, row.Record.Task+"|"+row.Record.PMNumber+"|"+row.Record.FailureType)
	}
	return names
}

func TestTasksAndFailureTypes(t *testing.T) {
	const words = `tasks: [{name: vib, when: [{column: text, matches: "(?i)vib"}]}, {name: other}],
  failure_types: [{name: bearing, when: [{column: text, matches: brg}]}, {name: seal, when: [{column: text, matches: seal}]}]`
	for name, c := range map[string]struct {
		settings, content string
		want              []string
	}{
		"own columns": {"", lines("asset,time,type,task,pm_number,failure_type", "P,2024-01-01,pm,lube,7,pump", "P,2024-01-02,failure,lube,7,leak", "P,2024-01-03,replacement,lube,,worn"),
			[]string{"lube|7|pump", "||leak", "||worn"}},
		"one column for both": {"columns: {task: code, failure_type: code}", lines("asset,time,type,code,defects_found",
			"P,2024-01-01,pm,A,0", "P,2024-01-02,inspection,B,1", "P,2024-01-03,failure,C,", "P,2024-01-04,defect,D,", "P,2024-01-05,replacement,E,"),
			[]string{"A||", "B||B", "||C", "||D", "||"}},
		"from words": {words, lines("asset,time,type,text,task,failure_type,defects_found", "P,2024-01-01,pm,VIB brg,,,", "P,2024-01-02,pm,vib seal,own,,2",
			"P,2024-01-03,pm,walk,,,", "P,2024-01-04,failure,vib: seal and brg,,,", "P,2024-01-05,defect,brg,,own,", "P,2024-01-06,failure,tripped,,,"),
			[]string{"vib||", "own||seal", "other||", "||bearing", "||own", "||"}},
		"a checklist": {words + ", rules: [{type: pm, found: 1, when: [{column: ok, in: N}]}, {type: pm, found: 0}]",
			lines("asset,time,text,ok", "P,2024-01-01,seal,N", "P,2024-01-01,brg,Y"), []string{"other||seal", "other||"}},
		"orders that are called tasks": {"columns: {id: Task}", lines("Task,asset,time,type", "1,P,2024-01-01,pm"), []string{"||"}},
		"maximo":                       {"", lines("Work Order,Asset,Work Type,Actual Finish,Job Plan,PM,Problem Code", "1,P,PM,2024-01-01,JP1,7,", "2,P,EM,2024-01-02,JP2,,LEAK"), []string{"JP1|7|", "||LEAK"}},
		"sap orders":                   {"rules: [{type: pm}]", lines("AUFNR,AUART,EQUNR,GETRI,WARPL,PLNNR,PLNAL,PSTXT", "1,Z,P,2024-01-01,7,PUMP,02,Oil", "2,Z,P,2024-01-02,8,,,Look"), []string{"PUMP 02|7|", "Look|8|"}},
		"sap's counter alone":          {"rules: [{type: pm}]", lines("AUFNR,AUART,EQUNR,GETRI,Group Counter", "1,Z,P,2024-01-01,02"), []string{"||"}},
		"sap notifications":            {"", lines("QMNUM,EQUNR,MSAUS,AUSVN,FEGRP,FECOD", "1,P,X,2024-01-01,PUMP,1000"), []string{"||PUMP 1000"}},
		"infor":                        {"", lines("EVT_CODE,EVT_OBJECT,EVT_TYPE,EVT_JOBTYPE,EVT_COMPLETED,EVT_PPM,EVT_REQM", "1,P,PPM,PM,2024-01-01,OIL,", "2,P,JOB,BRKD,2024-01-02,,LEAK"), []string{"OIL||", "||LEAK"}},
		"erpnext":                      {"", lines("Asset Name,Maintenance Type,Completion Date,Maintenance Status,Task,Task Name", "P,Preventive Maintenance,2024-01-01,Completed,a81f,Oil"), []string{"Oil||"}},
	} {
		r := readText(t, c.content, c.settings)
		testkit.Must(t, r.err)
		testkit.Same(t, name, r.names(), c.want)
	}
	readText(t, lines("asset,time,type", "P,2024-01-01,pm"), words).wantRefusal(t, `"text"`, "entry 1 of tasks")
}

func TestDraftGuessesTasks(t *testing.T) {
	_, settings := drafted(t, map[string]string{"a.csv": lines("Machine,Done,Kind,Job Plan No,PM No", "P,2024-01-01,PM,J1,7", "P,2024-02-01,PM,J1,7", "P,2024-02-05,Breakdown,,")})
	wantWords(t, strings.Join(strings.Fields(settings), " "), "task: Job Plan No pm_number: PM No")
}
