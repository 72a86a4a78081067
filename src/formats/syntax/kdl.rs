//! Walks a KDL document without building its tree, so that a long log takes little time and memory.

use std::borrow::Cow;

use crate::notation::{Cursor, Located, MAX_DEPTH, too_deep};

#[derive(Default)]
pub struct Node<'a> {
    /// The names of the nodes around it, and then its own.
    pub path: Vec<Cow<'a, str>>,
    /// Where it starts, in bytes.
    pub at: usize,
    /// Its first argument.
    pub argument: Option<Cow<'a, str>>,
    /// The properties that logs need.
    pub id: Option<Cow<'a, str>>,
    pub duration: Option<Cow<'a, str>>,
    pub time: Option<Cow<'a, str>>,
}

/// Calls `visit` on each node, before its children.
pub fn walk<'a>(text: &'a str, mut visit: impl FnMut(&Node<'a>) -> Result<(), Located>) -> Result<(), Located> {
    let mut cursor = Cursor { text, at: 0 };
    let mut node = Node::default();
    // The depth of the node that `/-` has commented out, with its children.
    let mut hidden_from = None;
    loop {
        skip_space(&mut cursor, true)?;
        if hidden_from.is_some_and(|depth| depth >= node.path.len()) {
            hidden_from = None;
        }
        match cursor.peek() {
            None if node.path.is_empty() => return Ok(()),
            None => return Err(cursor.error(cursor.at, "a '{' is never closed, so the log may be cut short")),
            Some('}') => {
                node.path.pop().ok_or_else(|| cursor.error(cursor.at, "'}' has no opening bracket"))?;
                cursor.at += 1;
                continue;
            }
            Some(_) => {}
        }
        if cursor.eat_text(&["/-"]) {
            hidden_from.get_or_insert(node.path.len());
            skip_space(&mut cursor, true)?;
        }
        let hides_children = read_node(&mut cursor, &mut node)?;
        if hidden_from.is_none() {
            visit(&node)?;
        }
        if cursor.eat(&['{']).is_none() {
            node.path.pop();
        } else if node.path.len() > MAX_DEPTH {
            return Err(cursor.error(node.at, too_deep()));
        } else if hides_children {
            hidden_from.get_or_insert(node.path.len() - 1);
        }
    }
}

/// Reads up to the node's end or its children. Says whether those are commented out.
fn read_node<'a>(cursor: &mut Cursor<'a>, node: &mut Node<'a>) -> Result<bool, Located> {
    *node = Node { path: std::mem::take(&mut node.path), at: cursor.at, ..Node::default() };
    node.path.push(value(cursor)?);
    loop {
        skip_space(cursor, false)?;
        let is_hidden = cursor.eat_text(&["/-"]);
        skip_space(cursor, false)?;
        if matches!(cursor.peek(), None | Some('\n' | ';' | '{' | '}')) {
            return Ok(is_hidden);
        }
        let start = cursor.at;
        let first = value(cursor)?;
        skip_space(cursor, false)?;
        if cursor.eat(&['=']).is_some() {
            skip_space(cursor, false)?;
            let second = value(cursor)?;
            match &*first {
                _ if is_hidden => {}
                "id" => node.id = Some(second),
                "duration" => node.duration = Some(second),
                "time" => node.time = Some(second),
                _ => {}
            }
        } else if !is_hidden {
            if node.argument.is_some() {
                return Err(cursor.error(start, "expected one value: put several twists in quotation marks"));
            }
            node.argument = Some(first);
        }
    }
}

fn skip_space(cursor: &mut Cursor, between_nodes: bool) -> Result<(), Located> {
    loop {
        cursor.take_while(|c| c.is_whitespace() && c != '\n' || between_nodes && matches!(c, '\n' | ';'));
        let start = cursor.at;
        if !matches!(cursor.peek(), Some('/' | '\\')) {
            return Ok(());
        } else if cursor.eat_text(&["//"]) {
            cursor.take_while(|c| c != '\n');
        } else if cursor.eat(&['\\']).is_some() {
            cursor.take_while(|c| c != '\n');
            cursor.eat(&['\n']);
        } else if cursor.eat_text(&["/*"]) {
            cursor.at +=
                2 + cursor.rest().find("*/").ok_or_else(|| cursor.error(start, "this comment is never closed"))?;
        } else {
            return Ok(());
        }
    }
}

/// A quoted, raw or bare string. Numbers and keywords come as they are written.
fn value<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>, Located> {
    let start = cursor.at;
    let hashes = cursor.take_while(|c| c == '#');
    let Some(quotes) = ["\"\"\"", "\""].into_iter().find(|quotes| cursor.rest().starts_with(quotes)) else {
        cursor.take_while(|c| !c.is_whitespace() && !matches!(c, '\\' | '/' | '{' | '}' | ';' | '"' | '='));
        let bare = Some(&cursor.text[start..cursor.at]).filter(|bare| !bare.is_empty());
        return bare.map(Cow::from).ok_or_else(|| cursor.error(start, "expected a name or a value"));
    };
    cursor.at += quotes.len();
    let unclosed = |cursor: &Cursor| cursor.error(start, "this text is never closed, so the log may be cut short");
    if !hashes.is_empty() {
        let (raw, after) = cursor.rest().split_once(&[quotes, hashes].concat()).ok_or_else(|| unclosed(cursor))?;
        cursor.at = cursor.text.len() - after.len();
        return Ok(raw.into());
    }
    let mut text = Cow::from("");
    loop {
        text += cursor.take_while(|c| c != '"' && c != '\\');
        if cursor.eat_text(&[quotes]) {
            return Ok(text);
        } else if cursor.eat(&['\\', '"']).ok_or_else(|| unclosed(cursor))? == '"' {
            text += "\"";
        } else if cursor.take_while(char::is_whitespace).is_empty() {
            // Other escapes keep their backslash, so that a twist with one is refused and not misread.
            text += match cursor.eat(&['n', 't', 'r', 's', '"', '\\']) {
                Some('"') => "\"",
                Some('\\') | None => "\\",
                Some(_) => " ",
            };
        }
    }
}
