//! The imports in `src/` run one way.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use syn::{
    ItemMod, ItemUse, UseTree,
    visit::{self, Visit},
};

/// For a folder, its modules from the bottom up. Each may import only those before it.
const ORDERS: [(&str, &str); 5] = [
    ("", "platform puzzle notation solve coach session formats tasks api cli game unstable"),
    ("solve", "engine solver solvers published registry door scrambles trial"),
    ("formats", "place error disk syntax text logs native input overwrite output trials times player"),
    ("game", "schedule assets folders play scene input assist storage ui app"),
    ("game::ui", "widgets figures dialogs tools hud screens"),
];

/// Its types hand each other out, so its files are one thing.
const ONE_THING: &str = "puzzle";

type ModulePath = Vec<String>;

/// An import between two modules of one folder.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Import {
    folder: String,
    from: String,
    to: String,
}

/// Gathers the paths that one file names, but for those of its tests.
#[derive(Default)]
struct Paths(Vec<ModulePath>);

impl Paths {
    fn add_tree(&mut self, mut path: ModulePath, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_tree(path, &step.tree);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_tree(path.clone(), tree);
                }
            }
            UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
                path.push(ident.to_string());
                self.0.push(path);
            }
            UseTree::Glob(_) => self.0.push(path),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_tree(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    /// A module within a file is part of that file.
    fn visit_item_mod(&mut self, _: &ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn imports_in(path: &Path, module: &ModulePath) -> BTreeSet<Import> {
    if !path.is_dir() {
        return imports_of(module, &fs::read_to_string(path).unwrap());
    }
    let mut imports = BTreeSet::new();
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        if name == "tests" || !path.is_dir() && path.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let mut inner = module.clone();
        if name != "mod" && name != "lib" {
            inner.push(name);
        }
        imports.extend(imports_in(&path, &inner));
    }
    imports
}

fn imports_of(module: &ModulePath, code: &str) -> BTreeSet<Import> {
    let mut paths = Paths::default();
    paths.visit_file(&syn::parse_file(code).unwrap());
    let mut imports = BTreeSet::new();
    for path in paths.0 {
        let target = match path.iter().take_while(|step| *step == "super").count() {
            0 if path[0] == "crate" => path[1..].to_vec(),
            0 => continue,
            steps_up => [&module[..module.len() - steps_up], &path[steps_up..]].concat(),
        };
        let shared = module.iter().zip(&target).take_while(|(own, other)| own == other).count();
        if let (Some(from), Some(to)) = (module.get(shared), target.get(shared)) {
            imports.insert(Import { folder: module[..shared].join("::"), from: from.clone(), to: to.clone() });
        }
    }
    imports
}

/// The imports that lie on a circle, or lead from one circle to another.
fn circles(mut imports: BTreeSet<Import>) -> BTreeSet<Import> {
    loop {
        let follows = |first: &Import, next: &Import| first.folder == next.folder && first.to == next.from;
        let is_between = |import: &&Import| {
            imports.iter().any(|next| follows(import, next)) && imports.iter().any(|first| follows(first, import))
        };
        let left: BTreeSet<_> = imports.iter().filter(is_between).cloned().collect();
        if left.len() == imports.len() {
            return left;
        }
        imports = left;
    }
}

#[test]
fn layers_import_only_those_below_them() {
    let imports = imports_in(&source(), &Vec::new());
    for (folder, order) in ORDERS {
        let rank = |name: &str| order.split(' ').position(|known| known == name);
        let inside: Vec<_> = imports.iter().filter(|import| import.folder == folder).collect();
        assert!(!inside.is_empty(), "no imports were found in {folder:?}");
        for import in inside {
            let is_downwards = rank(&import.to).zip(rank(&import.from)).is_some_and(|(to, from)| to < from);
            assert!(is_downwards, "{import:?} does not follow the order: {order}");
        }
    }
    for (from, to) in [("game", "cli"), ("game", "api"), ("cli", "api")] {
        assert!(
            !imports.contains(&Import { folder: String::new(), from: from.into(), to: to.into() }),
            "{from} imports {to}"
        );
    }
}

#[test]
fn no_modules_import_each_other() {
    let mut imports = imports_in(&source(), &Vec::new());
    imports.retain(|import| import.folder != ONE_THING);
    assert_eq!(circles(imports), BTreeSet::new());
}

/// An import through `mod.rs` could hide a circle, and `mod.rs` uses the files beside it.
#[test]
fn no_module_imports_from_the_root_of_its_own_folder() {
    let is_from_root = |import: &Import| {
        let target = source().join(import.folder.replace("::", "/")).join(&import.to);
        !target.is_dir() && !target.with_extension("rs").exists()
    };
    let from_roots: Vec<_> = imports_in(&source(), &Vec::new()).into_iter().filter(is_from_root).collect();
    assert_eq!(from_roots, []);
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let files = [("a", "use super::{b::B, d};"), ("b", "fn f() { crate::top::c::g() }"), ("c", "use super::a::*;")];
    let imports = files.iter().flat_map(|(name, code)| imports_of(&vec!["top".into(), (*name).into()], code));
    let found: Vec<_> = circles(imports.collect()).into_iter().map(|import| import.from + &import.to).collect();
    assert_eq!(found, ["ab", "bc", "ca"]);
}
