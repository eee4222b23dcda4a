package main

import "testing"

func TestTheTablesNameKnownPlaces(t *testing.T) {
	var b builder
	for _, row := range append(b.table("links", 2), b.table("waterways", 2)...) {
		b.course(row[1])
	}
	for _, row := range b.table("ferries", 3) {
		b.stop(row[1])
		b.stop(row[2])
	}
	for _, fault := range b.faults {
		t.Error(fault)
	}
}
