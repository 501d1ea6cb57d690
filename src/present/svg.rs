//! Drawings as SVG.

use super::drawing::{Anchor, Drawing, FONT, Form, Point, Shape};

/// Text that stays text in XML and HTML, in content and in attributes.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            // XML has no way to hold these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            c => safe.push(c),
        }
    }
    safe
}

/// The width of a text where no font is at hand. It errs on the wide side for the usual fonts.
pub fn usual_width(text: &str, size: f64) -> f64 {
    let ems = |c: char| match c {
        ' ' | '.' | ',' | ':' | ';' | '\'' | '(' | ')' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => 0.36,
        'm' | 'w' | 'M' | 'W' | '%' | '\u{1100}'.. => 1.0,
        c if c.is_uppercase() => 0.72,
        _ => 0.62,
    };
    size * text.chars().map(ems).sum::<f64>()
}

/// The drawing as an `<svg>` element, which is also a whole file.
pub fn svg(drawing: &Drawing, title: &str) -> String {
    let (width, height, title) = (drawing.width.ceil(), drawing.height.ceil(), escape(title));
    let shapes: String = drawing.shapes.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\">\n<title>{title}</title>\n{shapes}</svg>\n"
    )
}

fn element(Shape { form, colour, opacity }: &Shape) -> String {
    let points = |points: &[Point]| {
        points.iter().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect::<String>()
    };
    let opacity = if *opacity < 1.0 { format!(" opacity=\"{opacity:.2}\"") } else { String::new() };
    let fill = format!("fill=\"{colour}\"{opacity}");
    match form {
        Form::Rect(r) => {
            let (x, y, width, height) = (r.left, r.top, r.right - r.left, r.bottom - r.top);
            format!(
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {fill}/>\n"
            )
        }
        Form::Line(line, width) => format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"{opacity}/>\n",
            points(line)
        ),
        Form::Polygon(corners) => format!("<polygon points=\"{}\" {fill}/>\n", points(corners)),
        Form::Dot((x, y), radius) => {
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" {fill}/>\n")
        }
        Form::Text(text) => {
            let ((x, y), size) = (text.at, text.size);
            let anchor = match text.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let weight = if text.bold { " font-weight=\"bold\"" } else { "" };
            let turn = if text.upright {
                format!(" transform=\"rotate(-90 {x:.1} {y:.1})\"")
            } else {
                String::new()
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" dy=\".35em\" font-size=\"{size}\" text-anchor=\"{anchor}\"{weight}{turn} {fill}>{}</text>\n",
                escape(&text.text)
            )
        }
    }
}
