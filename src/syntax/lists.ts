/** What `use lists` reads. Stored proofs cite these rules by their order, so never add to them, nor reorder them. */
export const LISTS = `use arithmetic
data List(?A) = '[]' | '::'(?A, List(?A))
fun ++(List(?A), List(?A)): List(?A)
fun length(List(?A)): Num
fun rev(List(?A)): List(?A)
rule [] ++ ?ys -> ?ys
rule (?x :: ?xs) ++ ?ys -> ?x :: ?xs ++ ?ys
rule length([]) -> 0
rule length(?x :: ?xs) -> 1 + length(?xs)
rule rev([]) -> []
rule rev(?x :: ?xs) -> rev(?xs) ++ [?x]
`;
