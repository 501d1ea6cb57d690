out vec2 v_offset;
flat out vec2 v_shape;  // radius, and the turn at which a tiny node samples its slices
flat out vec4 v_first, v_second, v_third;

void main() {
  int node = gl_VertexID / 6;
  vec3 place = disc(node, look(node, 3).a);
  v_offset = CORNERS[gl_VertexID % 6] * (place.z * 1.12 + 1.0);
  v_shape = vec2(place.z, sampled_turn(node));
  v_first = look(node, 0);
  v_second = look(node, 1);
  v_third = look(node, 2);
  gl_Position = clip(place.xy + v_offset);
}
