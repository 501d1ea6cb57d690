uniform float u_width;

in vec2 v_offset;
flat in float v_head;
in vec4 v_colour;
out vec4 colour;

void main() {
  float half_width = v_offset.x < v_head ? 0.42 * v_offset.x : 0.5 * u_width;
  colour = v_colour * clamp(half_width - abs(v_offset.y) + 0.5, 0.0, 1.0);
}
