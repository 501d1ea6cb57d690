flat in vec3 v_colour;
out vec4 colour;

void main() {
  colour = vec4(v_colour, 1) * smoothstep(0.58, 0.42, distance(gl_PointCoord, vec2(0.5)));
}
