package deep

import (
	"reflect"
	"testing"
)

type leaf struct{ Words []string }

type tree struct {
	Own     leaf
	List    []leaf
	ByName  map[string]leaf
	Pointer *leaf
	None    []int
}

func grown() tree {
	return tree{leaf{[]string{"a"}}, []leaf{{[]string{"b"}}}, map[string]leaf{"c": {[]string{"c"}}}, &leaf{[]string{"d"}}, nil}
}

func TestACopyIsEqualAndSharesNothing(t *testing.T) {
	original := grown()
	own := Copy(original)
	if !reflect.DeepEqual(own, original) {
		t.Fatalf("the copy is %+v", own)
	}
	for _, l := range []leaf{own.Own, own.List[0], own.ByName["c"], *own.Pointer} {
		l.Words[0] = "changed"
	}
	own.ByName["new"] = leaf{}
	if !reflect.DeepEqual(original, grown()) {
		t.Errorf("the original became %+v", original)
	}
}

func TestFindPointsIntoFieldsAndLists(t *testing.T) {
	root := grown()
	found := Find[leaf](reflect.ValueOf(&root).Elem())
	if len(found) != 2 || found[0] != &root.Own || found[1] != &root.List[0] {
		t.Errorf("found %v", found)
	}
}
