//! Drops and measures nested containers without recursion.

use std::collections::HashMap;
use std::ptr;

use super::{MeteredVec, Shared};
use crate::Limit;
use crate::meter::memory::{self, Charge};
use crate::meter::work;

/// A container that can hold others of its kind, to any depth.
pub trait Nested: Sized {
    /// The containers directly inside this one.
    fn children(&self) -> impl Iterator<Item = &Shared<Self>>;

    /// The bytes of its own items, including the strings and numbers that they point to.
    fn own_size(&self) -> usize;

    /// Removes items until one is a container, and returns that. `None` means none is left.
    fn take_child(&mut self) -> Option<Shared<Self>>;
}

/// Empties `node` of its children without recursion. Call it from the container's [`Drop`].
pub fn dismantle<T: Nested>(node: &mut T) {
    let mut path: Vec<T> = Vec::new();
    loop {
        match path.last_mut().unwrap_or(node).take_child() {
            Some(child) => path.extend(child.into_unique()),
            None if path.pop().is_none() => return,
            None => {}
        }
    }
}

/// Checks that `root` would fit the memory limit if none of its copies shared storage.
///
/// A hundred doublings make a tiny value that no walk could finish, so call this before visiting
/// all of one to print, compare or sum it. The check itself visits shared storage once.
pub fn approve_walk<T: Nested>(root: &T) -> Result<(), Limit> {
    let mut sizes: HashMap<*const T, usize> = HashMap::new();
    let mut sizes_charge = Charge::default();
    let mut path = MeteredVec::new();
    let mut children = root.children();
    let mut total = visit(root)?;
    loop {
        memory::approve_alone(total)?;
        if let Some(child) = children.next() {
            if let Some(size) = sizes.get(&ptr::from_ref(&**child)) {
                total = total.saturating_add(*size);
            } else {
                path.push((child, total, children))?;
                children = child.children();
                total = total.saturating_add(visit(&**child)?);
            }
        } else if let Some((child, total_before, siblings)) = path.pop() {
            if !child.is_unique() {
                sizes_charge.resize((sizes.len() + 1) * 2 * size_of::<(*const T, usize)>())?;
                sizes.insert(&**child, total - total_before);
            }
            children = siblings;
        } else {
            return Ok(());
        }
    }
}

fn visit<T: Nested>(node: &T) -> Result<usize, Limit> {
    let size = node.own_size().saturating_add(size_of::<T>());
    work::check(size)?;
    Ok(size)
}
