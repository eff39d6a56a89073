# The Julia package beside Base.rationalize.
using Ratrec

function report(max_den::Int)::Nothing
    error = 0.05 / max_den^2
    x = [rand(-4den:4den) / den + 0.9error * (2rand() - 1) for den in rand(1:max_den, 65536)]
    jobs = (() -> rationalize.(x; tol=error), () -> recover(x; error, max_den))
    @assert jobs[1]() == jobs[2]()
    peer, ours = minimum([@elapsed(job()) for job in jobs, _ in 1:60]; dims=2)
    println("| $max_den | $(round(1e9peer / length(x); digits=1)) | $(round(peer / ours; digits=1)) |")
end

println("| N | `rationalize.`, ns | `recover` on the array |\n|---|---|---|")
report(10^3)
report(10^6)
