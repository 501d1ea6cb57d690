flat out vec3 v_colour;

void main() {
  vec3 place = disc(gl_VertexID, look(gl_VertexID, 3).a);
  vec4 first = look(gl_VertexID, 0), second = look(gl_VertexID, 1);
  float turn = sampled_turn(gl_VertexID);
  v_colour = turn <= first.a ? first.rgb : turn <= second.a ? second.rgb : look(gl_VertexID, 2).rgb;
  gl_PointSize = 2.0 * place.z;
  gl_Position = clip(place.xy);
}
