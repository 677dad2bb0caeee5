//! Calling a class.

use crate::runtime::declare::Keyword;
use crate::runtime::execution::Started;
use crate::runtime::heap::Gc;
use crate::runtime::objects::Style;
use crate::runtime::objects::{Builtin, Class, ExceptionType, Layout};
use crate::runtime::{Kind, Result, Value, Vm, raise};

impl Vm {
    /// What `type.__call__` does. An `__init__` in guest code is entered rather than run.
    pub fn start_instantiation(
        &mut self,
        class: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Started> {
        if let ([object], true) = (arguments, class == self.class(Kind::Class)) {
            return Ok(Started::Returned(self.apparent_class(*object).value()));
        }
        let new = if class.is_builtin() { None } else { self.overridden(class, self.names.new) };
        let object = match new {
            Some(new) => {
                let new = self.bind(new, self.names.new, None, class)?;
                self.call_with(new, Some(class.value()), arguments, keywords)?
            }
            None => self.allocate_instance(class, arguments, keywords)?,
        };
        let actual_class = self.class_of(object);
        let init = self.lookup(actual_class, self.names.init);
        let Some(init) = init.filter(|_| actual_class.derives_from(class)) else {
            return Ok(Started::Returned(object));
        };
        let owner = init.cast::<Builtin>().and_then(|init| init.owner);
        if owner == Some(self.class(Kind::Instance)) {
            let has_arguments = !(arguments.is_empty() && keywords.is_empty());
            if has_arguments && new.is_none() && class.layout == Layout::Plain {
                raise!(self, TypeError, "{}() takes no arguments", class.name());
            }
            return Ok(Started::Returned(object));
        }
        // `BaseException.__init__` would only store the arguments again.
        let is_done = owner == Some(self.exception_class(ExceptionType::BaseException));
        if is_done && new.is_none() && keywords.is_empty() {
            return Ok(Started::Returned(object));
        }
        let (init, receiver) = self.prepare_method(init, object)?;
        if init.kind() != Kind::Function {
            let answer = self.nested(|vm| vm.call_with(init, receiver, arguments, keywords))?;
            return self.finish_instantiation(object, answer).map(Started::Returned);
        }
        match self.start_call(init, receiver, arguments, keywords)? {
            Started::Returned(answer) => {
                self.finish_instantiation(object, answer).map(Started::Returned)
            }
            Started::Entered => {
                self.calls.frame().construct(object);
                Ok(Started::Entered)
            }
        }
    }

    /// Checks what `__init__` returned.
    pub fn finish_instantiation(&mut self, object: Value, answer: Value) -> Result<Value> {
        // The report asks nothing of it.
        if !answer.is_none() && self.class_of(object).style != Style::Mamba {
            raise!(
                self,
                TypeError,
                "__init__() should return None, not '{}'",
                self.type_name(answer)
            );
        }
        Ok(object)
    }

    /// What the built-in `__new__` methods do.
    #[inline]
    pub fn allocate_instance(
        &mut self,
        class: Gc<Class>,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        Ok(match class.layout {
            Layout::Plain => self.instance(class, []).value(),
            Layout::Exception => self.exception(class, arguments).value(),
            // `type`'s constructor takes the metaclass first.
            Layout::Builtin(Kind::Class) => {
                let arguments = [&[class.value()], arguments].concat();
                let arguments = self.checked_tuple(&arguments)?;
                self.construct(Kind::Class, arguments.items(), keywords)?
            }
            Layout::Builtin(kind) => self.construct(kind, arguments, keywords)?,
            Layout::Wraps(kind) => {
                let value = self.construct(kind, arguments, keywords)?.unwrapped();
                self.instance(class, [value]).value()
            }
        })
    }

    fn construct(
        &mut self,
        kind: Kind,
        arguments: &[Value],
        keywords: &[Keyword],
    ) -> Result<Value> {
        let Some(constructor) = kind.slots().constructor() else {
            raise!(self, TypeError, "cannot create '{}' instances", kind.description().name);
        };
        if constructor.signature.parameters.is_empty()
            && self.class(kind).attributes.get_name(self.names.init).is_some()
        {
            return (constructor.call)(self, &[], &[]);
        }
        (constructor.call)(self, arguments, keywords)
    }
}
