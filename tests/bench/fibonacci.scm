;; fibonacci.lisp0 in Scheme.
(define (fib both)
  (let ((n (car both)) (sum (cdr both)))
    (cond ((null? n) sum)
          ((null? (cdr n)) (cons 1 sum))
          (else (fib (cons (cdr n) (fib (cons (cddr n) sum))))))))

(define (even n)
  (cond ((null? n) 'EVEN) ((null? (cdr n)) 'ODD) (else (even (cddr n)))))

(display (even (fib (cons (make-list 33 1) '()))))
