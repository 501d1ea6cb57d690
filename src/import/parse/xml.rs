//! Walks XML for GraphML, GEXF and OpenDocument, within the limits and expanding no entity.

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::draft::Draft;
use super::fault::{Fault, Limit, Result, excerpt};
use super::lines::line_of;
use super::number::declared_count;
use super::records::Fields;

/// What a format makes of elements. Names come without their namespace prefix.
pub trait Elements {
    /// An element opens. `text` is what stood since the last tag.
    fn open(
        &mut self,
        name: &str,
        attributes: &Fields,
        text: &str,
        draft: &mut Draft,
    ) -> Result<()>;

    /// An element closes. `text` is what stood since the last tag.
    fn close(&mut self, name: &str, text: &str, draft: &mut Draft) -> Result<()>;
}

pub async fn walk(xml: &str, elements: &mut dyn Elements, draft: &mut Draft<'_>) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().allow_dangling_amp = true;
    let mut walk = Walk { elements, attributes: Fields::default(), text: String::new(), depth: 0 };
    loop {
        let at = reader.buffer_position() as usize;
        draft.progress(at, xml.len()).await;
        let step = match reader.read_event() {
            Ok(Event::Eof) if walk.depth == 0 => return Ok(()),
            Ok(event) => walk.step(event, draft),
            Err(error) => Err(malformed(&error)),
        };
        step.map_err(|fault| fault.on_line(line_of(xml, at)))?;
    }
}

/// Holds the count that an attribute declares, if any, against a limit.
pub fn check_count(tag: &Fields, attribute: &str, limit: Limit, draft: &Draft) -> Result<()> {
    draft.check(limit, tag.get(attribute).and_then(declared_count).unwrap_or(0))
}

fn malformed(error: &dyn std::fmt::Display) -> Fault {
    let cause: String = error.to_string().chars().take(160).collect();
    Fault::new(format!("The XML is malformed ({cause}). Correct it, or export it again."))
}

struct Walk<'e> {
    elements: &'e mut dyn Elements,
    attributes: Fields,
    text: String,
    depth: usize,
}

impl Walk<'_> {
    fn step(&mut self, event: Event, draft: &mut Draft) -> Result<()> {
        match event {
            Event::Start(tag) => self.open(&tag, draft),
            Event::End(tag) => self.close(tag.local_name().as_ref(), draft),
            Event::Empty(tag) => {
                self.open(&tag, draft)?;
                self.close(tag.local_name().as_ref(), draft)
            }
            Event::Text(text) => self.append(&text, draft),
            Event::CData(text) => self.append(&text, draft),
            Event::GeneralRef(name) => match (name.resolve_char_ref(), resolve_xml_entity(&name)) {
                (Ok(Some(character)), _) => self.append(character.encode_utf8(&mut [0; 4]), draft),
                (_, Some(text)) => self.append(text, draft),
                _ => Err(Fault::new(format!(
                    "The entity &{}; is unknown. Write the character itself.",
                    excerpt(&name)
                ))),
            },
            Event::DocType(definition) if definition.contains("<!ENTITY") => Err(Fault::new(
                "The XML defines entities, which can expand without end and are not read. \
                 Write out their text, and remove the DOCTYPE.",
            )),
            Event::Eof => {
                Err(Fault::new("The XML ends inside an element. Export or download it again."))
            }
            _ => Ok(()),
        }
    }

    fn append(&mut self, text: &str, draft: &Draft) -> Result<()> {
        draft.check(Limit::Line, self.text.len() + text.len())?;
        self.text.push_str(text);
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart, draft: &mut Draft) -> Result<()> {
        self.depth += 1;
        draft.check(Limit::Depth, self.depth)?;
        draft.check(Limit::Line, tag.len())?;
        self.attributes.clear();
        // The check for repeated attributes is left out, as it takes quadratic time.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(&error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| malformed(&error))?;
            self.attributes.push(attribute.key.local_name().as_ref(), &value);
        }
        self.elements.open(tag.local_name().as_ref(), &self.attributes, &self.text, draft)?;
        self.text.clear();
        Ok(())
    }

    fn close(&mut self, name: &str, draft: &mut Draft) -> Result<()> {
        self.depth = self.depth.saturating_sub(1);
        self.elements.close(name, &self.text, draft)?;
        self.text.clear();
        Ok(())
    }
}
