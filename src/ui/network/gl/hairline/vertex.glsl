uniform vec3 u_colour;
uniform float u_opacity, u_tinting;

out vec4 v_colour;

void main() {
  int node = end(gl_VertexID / 2, gl_VertexID % 2);
  vec4 tint = look(node, 3);
  v_colour = vec4(mix(u_colour, tint.rgb, tint.a * u_tinting), 1) * u_opacity;
  gl_Position = clip(disc(node, 0.0).xy);
}
