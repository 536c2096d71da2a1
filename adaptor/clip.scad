// A clip for the phone's bottom edge. x runs along the edge, y up the screen, and z out of the screen.

include <common.scad>
include <../rust-core/app/data/clip.txt>

// With its case, if it has one.
phone_thickness = 8;
// The jaws close by this much at their tips, which is the grip.
pinch = 0.5;
rim_height = 0.6;

// The port's plug reaches about 6 mm from the phone's centre, and the microphone is about 14 mm from it.
assert(clip_half_width <= 14 - 6, "the clip would cover the charging port");
assert(window_inset + window_diameter / 2 + 1 < clip_reach, "the window would break out of the jaw");

// The phone's edge is at y = 0, resting on the rim.
base = -rim_height;

module along_the_tube(y) {
    translate([0, y, phone_thickness / 2]) rotate([-90, 0, 0]) children();
}

module body() {
    top = phone_thickness;
    rotate([90, 0, 90]) linear_extrude(2 * clip_half_width, center = true)
        polygon([
            [base - wall - socket_depth, -wall], [clip_reach, -wall], [clip_reach, -0.8], [clip_reach - 2, pinch / 2], [base, 0],
            [base, top], [clip_reach - 2, top - pinch / 2], [clip_reach, top + 0.8], [clip_reach, top + wall],
            [base - wall - socket_depth, top + wall],
        ]);
}

// Laid on its side, so that the layers run along the jaws and do not snap.
rotate([0, 90, 0]) difference() {
    union() {
        body();
        along_the_tube(base) rim(rim_height);
    }
    along_the_tube(base - wall - socket_depth) {
        socket_hole();
        cylinder(h = socket_depth + wall + 2, d = bore_diameter);
    }
    translate([0, window_inset, phone_thickness - 1]) cylinder(h = wall + 2, d = window_diameter);
}
