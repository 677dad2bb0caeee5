//! Expressions, which also serve as the targets of assignment and `del`.

use mambavm_spec::casm::Intrinsic;
use mambavm_spec::casm::Opcode::{self, *};
use mambavm_spec::literal::{FloatBits, Literal};
use num_bigint::BigInt;
use ruff_python_ast::{self as ast, BoolOp, CmpOp, Expr, ExprContext, Number, Operator, UnaryOp};

use super::{Generator, by_context, text};
use crate::python::scope::{Comprehension, Kind};

impl Generator<'_> {
    pub fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expr>) {
        expressions.into_iter().for_each(|expression| self.expression(expression));
    }

    pub fn expression_or_none(&mut self, expression: Option<&Expr>) {
        match expression {
            Some(expression) => self.expression(expression),
            None => self.code.load(Literal::None),
        }
    }

    pub fn expression(&mut self, expression: &Expr) {
        self.at(expression, |this| match expression {
            Expr::NoneLiteral(_) => this.keyword("None"),
            Expr::BooleanLiteral(truth) => this.keyword(if truth.value { "True" } else { "False" }),
            _ if let Some(literal) = literal(expression) => this.code.load(literal),
            Expr::Name(name) => this.variable(&name.id, name.ctx),
            Expr::Attribute(target) => {
                this.expression(&target.value);
                this.attribute(by_context(target.ctx, [LoadAttr, StoreAttr, DeleteAttr]), target);
            }
            Expr::Subscript(target) => {
                this.expressions([&*target.value, &*target.slice]);
                this.code.emit(by_context(target.ctx, [BinarySubscr, StoreSubscr, DeleteSubscr]));
            }
            Expr::Slice(slice) => this.slice(slice),
            Expr::UnaryOp(unary) => this.unary(unary),
            Expr::BinOp(binary) => {
                this.expression(&binary.left);
                this.expression(&binary.right);
                this.operate(binary.op, false);
            }
            Expr::BoolOp(chain) => this.short_circuit(chain),
            Expr::Compare(chain) => this.comparison(chain),
            Expr::If(choice) => this.conditional(choice),
            Expr::Named(named) => {
                this.expression(&named.value);
                this.code.emit(DupTop);
                this.expression(&named.target);
            }
            Expr::Yield(pause) => {
                this.expression_or_none(pause.value.as_deref());
                this.code.emit(YieldValue);
            }
            Expr::YieldFrom(delegation) => {
                this.expression(&delegation.value);
                this.code.emit(GetIter);
                this.code.load(Literal::None);
                this.code.emit(YieldFrom);
            }
            Expr::Tuple(tuple) => this.sequence(BuildTuple, &tuple.elts, tuple.ctx),
            Expr::List(list) => this.sequence(BuildList, &list.elts, list.ctx),
            Expr::Set(set) => this.collection(BuildSet, 0, &set.elts),
            Expr::Dict(dict) => this.dictionary(dict),
            Expr::Call(call) => this.call(call),
            Expr::Lambda(lambda) => this.lambda(lambda),
            Expr::FString(string) => this.formatted_string(string),
            _ if let Some(parts) = Comprehension::of(expression) => {
                this.comprehension(expression, &parts);
            }
            _ => unreachable!("`syntax` refuses this expression"),
        });
    }

    /// Applies an operator to the top two operands.
    pub fn operate(&mut self, operator: Operator, in_place: bool) {
        if let Some(opcodes) = arithmetic(operator) {
            return self.code.emit(if in_place { opcodes.1 } else { opcodes.0 });
        }
        let builtin =
            if in_place { Intrinsic::InPlaceMatrixMultiply } else { Intrinsic::MatrixMultiply };
        self.code.named(LoadGlobal, builtin.name());
        self.code.emit(RotThree);
        self.code.emit_with(CallFunction, 2);
    }

    /// To 3.2, `None`, `True` and `False` are names until its peephole pass makes them constants.
    fn keyword(&mut self, name: &str) {
        let in_namespace = matches!(self.scope.kind, Kind::Module | Kind::Class);
        self.code.named(if in_namespace { LoadName } else { LoadGlobal }, name);
    }

    /// In a chain that spans lines, each attribute has the line of its name.
    pub fn attribute(&mut self, opcode: Opcode, target: &ast::ExprAttribute) {
        self.at(&target.attr, |this| this.mangled(opcode, &target.attr));
    }

    fn sequence(&mut self, build: Opcode, items: &[Expr], context: ExprContext) {
        match context {
            ExprContext::Store => self.unpack(items),
            ExprContext::Del => self.expressions(items),
            ExprContext::Load | ExprContext::Invalid => self.collection(build, 0, items),
        }
    }

    fn unpack(&mut self, targets: &[Expr]) {
        self.split(targets.len(), targets.iter().position(Expr::is_starred_expr));
        self.expressions(targets.iter().map(without_star));
    }

    /// Replaces the top operand by `count` items, of which the one at `star` is a list.
    pub fn split(&mut self, count: usize, star: Option<usize>) {
        match star {
            Some(star) => self.code.emit_with(UnpackEx, star | (count - star - 1) << 8),
            None => self.code.emit_with(UnpackSequence, count),
        }
    }

    fn slice(&mut self, slice: &ast::ExprSlice) {
        self.expression_or_none(slice.lower.as_deref());
        self.expression_or_none(slice.upper.as_deref());
        self.expressions(slice.step.as_deref());
        self.code.emit_with(BuildSlice, 2 + usize::from(slice.step.is_some()));
    }

    fn unary(&mut self, unary: &ast::ExprUnaryOp) {
        self.expression(&unary.operand);
        self.code.emit(match unary.op {
            UnaryOp::Invert => UnaryInvert,
            UnaryOp::Not => UnaryNot,
            UnaryOp::UAdd => UnaryPositive,
            UnaryOp::USub => UnaryNegative,
        });
    }

    fn short_circuit(&mut self, chain: &ast::ExprBoolOp) {
        let jump = if chain.op == BoolOp::And { JumpIfFalseOrPop } else { JumpIfTrueOrPop };
        let end = self.code.label();
        for (index, value) in chain.values.iter().enumerate() {
            if index > 0 {
                self.code.jump(jump, end);
            }
            self.expression(value);
        }
        self.code.bind(end);
    }

    fn comparison(&mut self, chain: &ast::ExprCompare) {
        let (failed, last) = (self.code.label(), chain.ops.len() - 1);
        self.expression(&chain.left);
        for (index, (&operator, right)) in chain.ops.iter().zip(&chain.comparators).enumerate() {
            self.expression(right);
            if index < last {
                self.code.emit_all(&[DupTop, RotThree]);
            }
            self.code.emit_with(CompareOp, test(operator));
            if index < last {
                self.code.jump(JumpIfFalseOrPop, failed);
            }
        }
        if last > 0 {
            let end = self.code.jump_ahead(JumpForward);
            self.code.bind(failed);
            self.code.emit_all(&[RotTwo, PopTop]);
            self.code.bind(end);
        }
    }

    fn conditional(&mut self, choice: &ast::ExprIf) {
        self.expression(&choice.test);
        let otherwise = self.code.jump_ahead(PopJumpIfFalse);
        self.expression(&choice.body);
        let end = self.code.jump_ahead(JumpForward);
        self.code.bind(otherwise);
        self.expression(&choice.orelse);
        self.code.bind(end);
    }
}

pub fn without_star(item: &Expr) -> &Expr {
    item.as_starred_expr().map_or(item, |starred| &starred.value)
}

/// The value of an expression that is a single constant.
pub fn literal(expression: &Expr) -> Option<Literal> {
    Some(match expression {
        Expr::NoneLiteral(_) => Literal::None,
        Expr::EllipsisLiteral(_) => Literal::Ellipsis,
        Expr::BooleanLiteral(truth) => Literal::Bool(truth.value),
        Expr::Name(name) if name.id == "__debug__" => Literal::Bool(true),
        Expr::StringLiteral(string) => text(string.value.to_str()),
        Expr::BytesLiteral(bytes) => Literal::Bytes(bytes.value.bytes().collect()),
        Expr::NumberLiteral(number) => match &number.value {
            Number::Int(int) => Literal::Int(integer(int)?),
            &Number::Float(float) => Literal::Float(FloatBits::new(float)),
            &Number::Complex { real, imag } => {
                Literal::Complex { real: FloatBits::new(real), imaginary: FloatBits::new(imag) }
            }
        },
        _ => return None,
    })
}

/// The parser keeps an integer of more than 64 bits as it was spelt.
fn integer(int: &ast::Int) -> Option<BigInt> {
    if let Some(small) = int.as_u64() {
        return Some(small.into());
    }
    let spelling = int.to_string().to_ascii_lowercase().replace('_', "");
    match spelling.as_bytes() {
        [b'0', b'x', digits @ ..] => BigInt::parse_bytes(digits, 16),
        [b'0', b'o', digits @ ..] => BigInt::parse_bytes(digits, 8),
        [b'0', b'b', digits @ ..] => BigInt::parse_bytes(digits, 2),
        digits => BigInt::parse_bytes(digits, 10),
    }
}

/// The plain and the in-place instruction, if 3.2 has them.
fn arithmetic(operator: Operator) -> Option<(Opcode, Opcode)> {
    Some(match operator {
        Operator::Add => (BinaryAdd, InplaceAdd),
        Operator::Sub => (BinarySubtract, InplaceSubtract),
        Operator::Mult => (BinaryMultiply, InplaceMultiply),
        Operator::Div => (BinaryTrueDivide, InplaceTrueDivide),
        Operator::FloorDiv => (BinaryFloorDivide, InplaceFloorDivide),
        Operator::Mod => (BinaryModulo, InplaceModulo),
        Operator::Pow => (BinaryPower, InplacePower),
        Operator::LShift => (BinaryLshift, InplaceLshift),
        Operator::RShift => (BinaryRshift, InplaceRshift),
        Operator::BitOr => (BinaryOr, InplaceOr),
        Operator::BitXor => (BinaryXor, InplaceXor),
        Operator::BitAnd => (BinaryAnd, InplaceAnd),
        Operator::MatMult => return None,
    })
}

/// The operand of `COMPARE_OP`.
pub fn test(operator: CmpOp) -> usize {
    match operator {
        CmpOp::Lt => 0,
        CmpOp::LtE => 1,
        CmpOp::Eq => 2,
        CmpOp::NotEq => 3,
        CmpOp::Gt => 4,
        CmpOp::GtE => 5,
        CmpOp::In => 6,
        CmpOp::NotIn => 7,
        CmpOp::Is => 8,
        CmpOp::IsNot => 9,
    }
}
