;; samples/ackermann.lisp0 in Scheme: the same function, on the same pair of unary lists.
(define (ackermann numbers)
  (let ((m (car numbers))
        (n (cdr numbers)))
    (if (null? m)
        (cons 1 n)
        (ackermann (cons (cdr m)
                         (if (null? n)
                             '(1)
                             (ackermann (cons m (cdr n)))))))))

(display (ackermann (cons (make-list 3 1) (make-list 9 1))))
(newline)
