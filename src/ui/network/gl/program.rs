//! Shader programs and the tables that they read.

use js_sys::{Float32Array, Object, Uint8Array, Uint32Array};
use web_sys::{WebGl2RenderingContext as Gl, WebGlProgram, WebGlTexture};

use crate::present::palette::Rgb;

const HEADER: &str = "#version 300 es\nprecision highp float;\nprecision highp int;\n";
/// The texels in a row of a table, as `cell` in `scene.glsl` has it.
const ROW: usize = 1024;

/// The shaders of one shape.
pub struct Program {
    gl: Gl,
    program: WebGlProgram,
}

impl Program {
    pub fn new(gl: &Gl, vertex: &str, fragment: &str) -> Option<Self> {
        let program = gl.create_program()?;
        let vertex = [HEADER, include_str!("scene.glsl"), vertex].concat();
        for (kind, source) in
            [(Gl::VERTEX_SHADER, vertex), (Gl::FRAGMENT_SHADER, [HEADER, fragment].concat())]
        {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(&shader, &source);
            gl.compile_shader(&shader);
            gl.attach_shader(&program, &shader);
        }
        gl.link_program(&program);
        if gl.get_program_parameter(&program, Gl::LINK_STATUS).is_falsy() {
            leptos::logging::error!("{}", gl.get_program_info_log(&program)?);
            return None;
        }
        gl.use_program(Some(&program));
        for (unit, name) in (0..).zip(["u_discs", "u_looks", "u_ends"]) {
            gl.uniform1i(gl.get_uniform_location(&program, name).as_ref(), unit);
        }
        Some(Self { gl: gl.clone(), program })
    }

    /// Makes this the program in use, and sets uniforms of one to three numbers.
    pub fn set(&self, uniforms: &[(&str, &[f32])]) -> &Self {
        self.gl.use_program(Some(&self.program));
        for (name, values) in uniforms {
            let at = self.gl.get_uniform_location(&self.program, name);
            match **values {
                [x] => self.gl.uniform1f(at.as_ref(), x),
                [x, y] => self.gl.uniform2f(at.as_ref(), x, y),
                _ => self.gl.uniform3fv_with_f32_array(at.as_ref(), values),
            }
        }
        self
    }

    /// Draws a quad for each of these nodes or edges.
    pub fn quads(&self, items: std::ops::Range<usize>) {
        self.gl.draw_arrays(Gl::TRIANGLES, 6 * items.start as i32, 6 * items.len() as i32);
    }

    /// Draws a point for each of the first nodes.
    pub fn points(&self, count: usize) {
        self.gl.draw_arrays(Gl::POINTS, 0, count as i32);
    }

    /// Draws a line for each of the first edges.
    pub fn lines(&self, count: usize) {
        self.gl.draw_arrays(Gl::LINES, 0, 2 * count as i32);
    }
}

/// A colour as a uniform.
pub fn rgb(Rgb(r, g, b): Rgb) -> [f32; 3] {
    [r, g, b].map(|channel| f32::from(channel) / 255.0)
}

/// A list in a texture.
pub struct Table {
    gl: Gl,
    texture: WebGlTexture,
    unit: u32,
}

impl Table {
    /// An empty table for the sampler of this number.
    pub fn new(gl: &Gl, unit: u32) -> Option<Self> {
        let table = Self { gl: gl.clone(), texture: gl.create_texture()?, unit };
        table.bind();
        for filter in [Gl::TEXTURE_MIN_FILTER, Gl::TEXTURE_MAG_FILTER] {
            gl.tex_parameteri(Gl::TEXTURE_2D, filter, Gl::NEAREST as i32);
        }
        Some(table)
    }

    pub fn bind(&self) {
        self.gl.active_texture(Gl::TEXTURE0 + self.unit);
        self.gl.bind_texture(Gl::TEXTURE_2D, Some(&self.texture));
    }

    pub fn set_floats(&self, texels: &[[f32; 4]]) {
        let data = Float32Array::new_with_length(4 * padded(texels.len()));
        data.subarray(0, 4 * texels.len() as u32).copy_from(texels.as_flattened());
        self.upload([Gl::RGBA32F, Gl::RGBA, Gl::FLOAT], texels.len(), &data);
    }

    pub fn set_colours(&self, bytes: &[u8]) {
        let data = Uint8Array::new_with_length(4 * padded(bytes.len() / 4));
        data.subarray(0, bytes.len() as u32).copy_from(bytes);
        self.upload([Gl::RGBA8, Gl::RGBA, Gl::UNSIGNED_BYTE], bytes.len() / 4, &data);
    }

    pub fn set_indices(&self, indices: &[u32]) {
        let data = Uint32Array::new_with_length(padded(indices.len()));
        data.subarray(0, indices.len() as u32).copy_from(indices);
        self.upload([Gl::R32UI, Gl::RED_INTEGER, Gl::UNSIGNED_INT], indices.len(), &data);
    }

    fn upload(&self, [stored, format, kind]: [u32; 3], texels: usize, data: &Object) {
        self.bind();
        let (width, height) = (ROW as i32, padded(texels) as i32 / ROW as i32);
        // This fails only on a lost context, after which everything is made anew.
        _ = self
            .gl
            .tex_image_2d_with_i32_and_i32_and_i32_and_format_and_type_and_opt_array_buffer_view(
                Gl::TEXTURE_2D,
                0,
                stored as i32,
                width,
                height,
                0,
                format,
                kind,
                Some(data),
            );
    }
}

fn padded(texels: usize) -> u32 {
    texels.max(1).next_multiple_of(ROW) as u32
}
