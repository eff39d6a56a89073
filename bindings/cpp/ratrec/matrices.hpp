// Part of ratrec.hpp: exact matrices, and the proved answers about them.
#ifndef RATREC_MATRICES_HPP
#define RATREC_MATRICES_HPP

#include "answers.hpp"
#include "lists.hpp"

namespace ratrec {

// An exact matrix.
class Matrix {
  public:
    // From a contiguous range of std::int64_t or of Number, by rows.
    template <class Range>
    Matrix(std::size_t rows, std::size_t columns, const Range &entries) : size_(std::size(entries)) {
        if (columns == 0 ? size_ != 0 : size_ % columns != 0 || size_ / columns != rows) {
            throw Error(Status::invalid, "the number of entries is not rows times columns");
        }
        if constexpr (std::is_same_v<detail::Element<Range>, Number>) {
            adopt(detail::make<rr_matrix>(rr_matrix_from_numbers, rows, columns,
                                          detail::handles(entries).data()));
        } else {
            adopt(detail::make<rr_matrix>(rr_matrix_from_i64, rows, columns, std::data(entries)));
        }
    }
    // From the fractions of a certain answer, in its shape.
    explicit Matrix(const Answer &answer) : size_(answer.size()) {
        adopt(detail::make<rr_matrix>(rr_matrix_from_answer, answer.certain().get()));
    }
    // A square matrix in compressed sparse rows, from ranges of std::int64_t.
    template <class Starts, class Columns, class Values>
    static Matrix csr(const Starts &row_starts, const Columns &columns, const Values &values) {
        const std::size_t n = std::size(row_starts) - 1;
        if (std::empty(row_starts) || std::size(columns) != std::size(values) ||
            static_cast<std::size_t>(std::data(row_starts)[n]) != std::size(values)) {
            throw Error(Status::invalid, "row_starts must end at the number of entries");
        }
        Matrix matrix(n * n);
        matrix.adopt(detail::make<rr_matrix>(rr_matrix_from_csr, n, std::data(row_starts), std::data(columns),
                                             std::data(values)));
        return matrix;
    }
    // From any values, by rows. A float is the short number that was meant, or is refused; see Values::bits.
    static Matrix dense(std::size_t rows, std::size_t columns, const Values &values) {
        Matrix matrix(rows * columns);
        matrix.adopt(
            detail::make<rr_matrix>(rr_matrix_from_values, rows, columns, values.get(), nullptr, nullptr));
        return matrix;
    }
    // Any shape, from values and the row and the column of each, counted from 0.
    static Matrix sparse(std::size_t rows, std::size_t columns, const Values &entries,
                         const std::vector<std::int64_t> &row_of,
                         const std::vector<std::int64_t> &column_of) {
        if (row_of.size() != entries.size() || column_of.size() != entries.size()) {
            throw Error(Status::invalid, "there must be one place for each value");
        }
        Matrix matrix(rows * columns);
        matrix.adopt(detail::make<rr_matrix>(rr_matrix_from_values, rows, columns, entries.get(),
                                             row_of.data(), column_of.data()));
        return matrix;
    }
    [[nodiscard]] const rr_matrix *get() const noexcept { return handle_.get(); }
    // Rows times columns.
    [[nodiscard]] std::size_t size() const noexcept { return size_; }

  private:
    explicit Matrix(std::size_t count) : size_(count) {}
    void adopt(rr_matrix *handle) { handle_.reset(handle, detail::Free<rr_matrix_free>()); }
    std::size_t size_;
    std::shared_ptr<const rr_matrix> handle_;
};

inline Number det(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_det, a.get(), options.get()).values().at(0);
}

inline std::int64_t rank(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_rank, a.get(), options.get()).values().at(0).fraction().num;
}

// By rows.
inline Answer inverse(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_inverse, a.get(), options.get());
}

// A basis, one vector after the other.
inline Answer nullspace(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_nullspace, a.get(), options.get());
}

// One solution and then the null space, or with Status::no_fraction the proof that there is none.
inline Answer solutions(const Matrix &a, const Matrix &b, const Options &options = {}) {
    return Answer::of(rr_solutions, a.get(), b.get(), options.get());
}

// The coefficients of det(x I - a), the constant first.
inline Answer charpoly(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_charpoly, a.get(), options.get());
}

// The parts are the distinct eigenvalues, each with its "multiplicity" and its "vectors"; see rr_eigen.
inline Answer eigen(const Matrix &a, const Options &options = {}) {
    return Answer::of(rr_eigen, a.get(), options.get());
}

// These rows of the solution of a x = b, counted from 0.
inline Answer solve_rows(const Matrix &a, const Matrix &b, const std::vector<std::int64_t> &rows,
                         const Options &options = {}) {
    const std::int64_t none = 0;
    return Answer::of(rr_solve_rows, a.get(), b.get(), rows.size(), rows.empty() ? &none : rows.data(),
                      nullptr, nullptr, options.get());
}

} // namespace ratrec

#endif
