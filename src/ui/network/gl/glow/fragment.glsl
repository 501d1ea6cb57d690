in vec2 v_offset;
flat in vec4 v_colour;
out vec4 colour;

void main() {
  float falloff = max(1.0 - dot(v_offset, v_offset), 0.0);
  colour = v_colour * falloff * falloff;
}
