uniform float u_opacity;

out vec2 v_offset;
flat out vec4 v_colour;

void main() {
  int node = gl_VertexID / 6;
  vec4 tint = look(node, 3);
  vec3 place = disc(node, 1.0);
  v_offset = CORNERS[gl_VertexID % 6];
  v_colour = vec4(tint.rgb, 1) * tint.a * u_opacity;
  gl_Position = clip(place.xy + v_offset * place.z * (tint.a < 0.05 ? 0.0 : 5.0));
}
