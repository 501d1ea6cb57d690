uniform vec3 u_colour;
uniform float u_opacity, u_tinting, u_width, u_head, u_grown;

out vec2 v_offset;  // back from the tip, and across
flat out float v_head;
out vec4 v_colour;

void main() {
  int edge = gl_VertexID / 6;
  vec2 corner = CORNERS[gl_VertexID % 6];
  int source = end(edge, 0), target = end(edge, 1);
  vec4 source_tint = look(source, 3), target_tint = look(target, 3);
  vec3 from = disc(source, source_tint.a), to = disc(target, target_tint.a);

  float span = max(distance(from.xy, to.xy), 0.001);
  vec2 along = (to.xy - from.xy) / span;
  float reach = max(span - from.z - to.z, 0.0) * u_grown;
  v_head = min(min(u_head, 1.5 * to.z), reach);
  v_offset = vec2(corner.x < 0.0 ? reach : 0.0, corner.y * (max(0.5 * u_width, 0.42 * v_head) + 1.0));

  // Above 1, the tinting gives the whole edge its target's tint at full strength.
  vec4 tint = corner.x < 0.0 && u_tinting <= 1.0 ? source_tint : target_tint;
  float tinted = u_tinting > 1.0 ? 1.0 : tint.a * u_tinting;
  v_colour = vec4(mix(u_colour, tint.rgb, tinted), 1) * u_opacity;
  gl_Position = clip(from.xy + along * (from.z + reach - v_offset.x) + vec2(-along.y, along.x) * v_offset.y);
}
