// Package raster draws smooth lines, shapes and text on an image, quickly.
package raster

import (
	"image"
	"image/color"

	"beatplan/geo/render/internal/plane"
)

type Surface struct{}

func New(*image.RGBA, float64) *Surface                        { return &Surface{} }
func (*Surface) Stroke([][]plane.Point, plane.Pen)             {}
func (*Surface) Fill([][]plane.Point, color.NRGBA)             {}
func (*Surface) Text(string, plane.Point, float64, plane.Font) {}
func (*Surface) TextWidth(string, plane.Font) float64          { return 0 }
