// Package deep copies and searches plain nested values, so that nobody keeps lists of their fields.
package deep

import "reflect"

// Copy returns a value that shares no list, map or pointer with v. Bytes are the exception: they
// are a file's content, which is large and never changed.
func Copy[T any](v T) T {
	unshare(reflect.ValueOf(&v).Elem())
	return v
}

func unshare(v reflect.Value) {
	switch kind := v.Kind(); {
	case !v.CanSet():
	case kind == reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case kind == reflect.Slice && !v.IsNil() && v.Type().Elem().Kind() != reflect.Uint8:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	case kind == reflect.Map && !v.IsNil():
		own := reflect.MakeMapWithSize(v.Type(), v.Len())
		for key, value := range v.Seq2() {
			own.SetMapIndex(key, copied(value).Elem())
		}
		v.Set(own)
	case kind == reflect.Pointer && !v.IsNil():
		v.Set(copied(v.Elem()))
	}
}

// copied returns a pointer to a copy of v.
func copied(v reflect.Value) reflect.Value {
	own := reflect.New(v.Type())
	own.Elem().Set(v)
	unshare(own.Elem())
	return own
}

// Find points to every T among the exported fields and the lists of an addressable value.
func Find[T any](v reflect.Value) (found []*T) {
	switch {
	case !v.CanSet():
	case v.Type() == reflect.TypeFor[T]():
		return []*T{v.Addr().Interface().(*T)}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			found = append(found, Find[T](v.Field(i))...)
		}
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			found = append(found, Find[T](v.Index(i))...)
		}
	}
	return found
}

// Equal is reflect.DeepEqual, except that a list or map that is nil equals one that is empty.
func Equal(a, b reflect.Value) bool {
	if kind := a.Kind(); (kind == reflect.Slice || kind == reflect.Map) && a.Len()+b.Len() == 0 {
		return true
	}
	return reflect.DeepEqual(a.Interface(), b.Interface())
}
