// Draws every sticker of the puzzle: flat-shaded boxes with a soft outline.

#import bevy_pbr::mesh_view_bindings::view

struct Vertex {
    @location(0) position: vec3<f32>,
    // sRGB, and in alpha how brightly the outline is lit.
    @location(1) colour: vec4<f32>,
    // The corner of the box, and in w its style: a symbol from 1 to 8 or 0, plus 16 for a cube's rounder tile.
    @location(2) corner: vec4<f32>,
};

struct Fragment {
    @builtin(position) clip: vec4<f32>,
    @location(0) seen_at: vec3<f32>,
    @location(1) corner: vec3<f32>,
    @location(2) @interpolate(flat) colour: vec4<f32>,
    @location(3) @interpolate(flat) style: u32,
};

@vertex
fn vertex(in: Vertex) -> Fragment {
    let world = vec4(in.position, 1.0);
    let colour = vec4(pow(in.colour.rgb, vec3(2.2)), in.colour.a);
    return Fragment(view.clip_from_world * world, (view.view_from_world * world).xyz, in.corner.xyz, colour, u32(round(127.0 * in.corner.w)));
}

// The distance from a symbol's outline, negative inside. The interface draws the same shapes.
fn symbol(number: u32, at: vec2<f32>) -> f32 {
    let a = abs(at);
    let long = max(a.x, a.y);
    switch number {
        case 1u: { return length(at) - 0.38; }
        case 2u: { return abs(length(at) - 0.42) - 0.11; }
        case 3u: { return 1.0; }
        case 4u: { return max(min(a.x, a.y) - 0.13, long - 0.55); }
        case 5u: { return long - 0.36; }
        case 6u: { return abs(long - 0.42) - 0.10; }
        case 7u: { return max(abs(a.x - a.y) * 0.71 - 0.12, (a.x + a.y) * 0.71 - 0.62); }
        case 8u: { return length(a - 0.32) - 0.18; }
        default: { return 1.0; }
    }
}

@fragment
fn fragment(in: Fragment) -> @location(0) vec4<f32> {
    let normal = normalize(cross(dpdy(in.seen_at), dpdx(in.seen_at)));
    let light = 0.50 + 0.58 * max(dot(normal, vec3(-0.20, 0.56, 0.80)), 0.0);

    // The two coordinates that vary across this face.
    let a = abs(in.corner);
    let face = select(select(in.corner.xy, in.corner.xz, a.y > a.z), in.corner.yz, a.x > max(a.y, a.z));
    let roundness = select(0.12, 0.24, in.style >= 16u);
    let beyond = abs(face) - (0.94 - roundness);
    let edge = length(max(beyond, vec2(0.0))) + min(max(beyond.x, beyond.y), 0.0) - roundness;
    let pixel = min(max(fwidth(edge), 0.01), 0.3);

    let lit = in.colour.a;
    let dark = vec3(0.004, 0.005, 0.008);
    let mark = 1.0 - smoothstep(-pixel, pixel, symbol(in.style % 16u, face));
    let fill = in.colour.rgb * mix(light, 1.0, 0.5 * lit) * (1.0 - 0.16 * smoothstep(-0.45, 0.0, edge)) * (1.0 - 0.97 * mark);
    // A lit sticker has a cyan frame with a dark line inside it, which shows on white as on any other colour.
    let frame = min(max(2.2 * pixel, 0.09), 0.28) * lit;
    let inner = mix(fill, dark, smoothstep(-pixel, 0.5 * pixel, edge + 1.5 * frame));
    let glow = lit * smoothstep(-pixel, 0.5 * pixel, edge + frame - 0.5 * pixel);
    return vec4(mix(inner, vec3(0.1, 0.85, 1.0), glow), 1.0);
}
