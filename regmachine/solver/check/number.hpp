// An exact rational. Nearly all that the checker meets are small and whole, and those need no GMP.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <memory>

namespace ctchain::solver::check {

class Number {
 public:
  Number(int value = 0) : small_(value) {}
  Number(const mpq_class& value) {
    if (value.get_den() == 1 && value.get_num().fits_sint_p()) {
      small_ = static_cast<int>(value.get_num().get_si());
    } else {
      large_ = std::make_shared<const mpq_class>(value);
    }
  }

  mpq_class exact() const { return large_ ? *large_ : mpq_class(small_); }
  bool isWhole() const { return !large_ || large_->get_den() == 1; }
  bool isSmall() const { return !large_; }
  int sign() const { return large_ ? sgn(*large_) : (small_ > 0) - (small_ < 0); }

  Number floor() const {
    if (isWhole()) return *this;
    mpq_class whole;
    mpz_fdiv_q(whole.get_num_mpz_t(), large_->get_num_mpz_t(), large_->get_den_mpz_t());
    return whole;
  }

  friend Number operator+(const Number& a, const Number& b) {
    int sum = 0;
    if (a.large_ || b.large_ || __builtin_add_overflow(a.small_, b.small_, &sum)) [[unlikely]]
      return mpq_class(a.exact() + b.exact());
    return sum;
  }
  friend Number operator*(const Number& a, const Number& b) {
    int product = 0;
    if (a.large_ || b.large_ || __builtin_mul_overflow(a.small_, b.small_, &product)) [[unlikely]]
      return mpq_class(a.exact() * b.exact());
    return product;
  }
  friend Number operator-(const Number& a) { return a * -1; }
  friend Number operator/(const Number& a, const Number& b) {
    if (b == 1) return a;
    if (b == -1) return -a;
    if (!a.large_ && !b.large_ && b.small_ != 0 && a.small_ % b.small_ == 0)
      return a.small_ / b.small_;
    return mpq_class(a.exact() / b.exact());
  }
  friend bool operator==(const Number& a, const Number& b) {
    return a.large_ && b.large_ ? *a.large_ == *b.large_
                                : !a.large_ && !b.large_ && a.small_ == b.small_;
  }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (a.large_) return (b.large_ ? cmp(*a.large_, *b.large_) : cmp(*a.large_, b.small_)) <=> 0;
    return b.large_ ? 0 <=> cmp(*b.large_, a.small_) : a.small_ <=> b.small_;
  }

 private:
  int small_ = 0;
  std::shared_ptr<const mpq_class> large_;
};

}  // namespace ctchain::solver::check
